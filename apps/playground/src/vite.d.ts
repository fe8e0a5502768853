/// <reference types="vite/client" />

interface ImportMetaEnv {
  /** The version of the package `tercet`. */
  readonly TERCET_VERSION: string;
}
