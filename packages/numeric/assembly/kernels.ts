// The SIMD kernels, in AssemblyScript. ../src/kernels/kernels.ts documents each one, and ../src/kernels/scalar.ts
// defines it in plain TypeScript. Each heap has its own instance, so a module's variables hold that heap's layout.

export * from "./leads";
export * from "./neighbors";
export * from "./predictions";
export * from "./rows";
