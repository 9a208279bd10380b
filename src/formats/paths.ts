// `node:path` is not there in a browser, and the names of sources use `/` on every system.

export function folderOf(path: string): string {
  const slash = path.lastIndexOf("/");
  return slash < 0 ? "." : path.slice(0, slash) || "/";
}

export function joinPath(folder: string, path: string): string {
  if (/^([a-z]:)?\//i.test(path)) return path;
  const parts: string[] = [];
  for (const part of `${folder}/${path}`.split("/")) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return (folder.startsWith("/") ? "/" : "") + parts.join("/") || ".";
}

/** The file's name without its folder and extensions. */
export function stemOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1).replace(/(?<=.)(\.[a-z]+){1,2}$/i, "");
}

export function hasExtension(path: string, extensions: readonly string[]): boolean {
  const lowerCase = path.toLowerCase();
  return extensions.some((extension) => lowerCase.endsWith(extension));
}
