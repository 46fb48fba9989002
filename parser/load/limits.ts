export const MEBIBYTE = 1 << 20;

/** Each is stated in docs/releases.md. */
export const LIMITS = {
  fileBytes: 64 * MEBIBYTE,
  /** All that one archive unpacks to, or all the XML of one folder. */
  totalBytes: 512 * MEBIBYTE,
  entries: 50_000,
  xmlDepth: 100,
  xmlElements: 1_000_000,
} as const;

export function overLimit(bytes: number): string {
  return `is larger than the limit of ${bytes / MEBIBYTE} MiB`;
}
