import type { ComponentChildren } from "preact";

interface Props {
  readonly id?: string;
  readonly text: string;
  onFile(file: File): void;
}

/** A file input that looks like a button. It forgets its file, so that a mended one of the same name can be chosen. */
export function FileButton({ text, onFile, ...attributes }: Props): ComponentChildren {
  const take = ({ currentTarget: input }: { currentTarget: HTMLInputElement }): void => {
    const file = input.files?.[0];
    input.value = "";
    if (file) onFile(file);
  };
  return (
    <label class="button file">
      {text}
      <input {...attributes} type="file" onChange={take} />
    </label>
  );
}
