// The build puts this copy of inversify into the bundle. It loads ten times as fast as the package, and needs no bundler.
import type { Environment } from "@varblind/core";
import { Container, ContainerModule } from "inversify";
import { environmentOf } from "./library.ts";

export const environment: Environment = environmentOf({ Container, ContainerModule });
