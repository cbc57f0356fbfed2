import type { ComponentChildren } from "preact";
import { useEffect, useMemo } from "preact/hooks";

/** A button that saves the file, with a line about it. Without a file, that line says why there is none. */
export function Download({
  file,
  what,
  children,
}: {
  file?: File;
  what: string;
  children: ComponentChildren;
}): ComponentChildren {
  const url = useMemo(() => file && URL.createObjectURL(file), [file]);
  useEffect(() => () => url && URL.revokeObjectURL(url), [url]);
  return (
    <div class="download">
      {file ? (
        <a class="button" href={url} download={file.name}>
          Download the {what}
        </a>
      ) : (
        <strong>No {what}</strong>
      )}
      <span class="hint">{children}</span>
    </div>
  );
}
