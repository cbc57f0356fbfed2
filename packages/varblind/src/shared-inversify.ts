// The build leaves this import as it is, so that it finds the application's inversify, whose containers ours then join.
import type { Environment } from "@varblind/core";
import { Container, ContainerModule } from "inversify";
import { environmentOf } from "./library.ts";

export const environment: Environment = environmentOf({ Container, ContainerModule });
