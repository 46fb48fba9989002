import { type ErrorName, errorNumbers, fail } from "../errno.js";

/** Runs one of Node's file operations, turning its failure into the guest's. */
export function onHost<T>(operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const { code, errno } = error as NodeJS.ErrnoException;
    if (code === "ERR_OUT_OF_RANGE") fail("EINVAL");
    if (errno === undefined) throw error;
    if (code !== undefined && code in errorNumbers) fail(code as ErrorName);
    // Node has no name for some, such as EDQUOT.
    const named = Object.entries(errorNumbers).find(([, number]) => process.platform === "linux" && number === -errno);
    return fail((named?.[0] as ErrorName | undefined) ?? "EIO");
  }
}
