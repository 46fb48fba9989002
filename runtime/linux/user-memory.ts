import { type Memory, Rights } from "../memory.js";
import { type ByteString, bytesOf } from "./bytes.js";
import { fail } from "./errno.js";
import { ADDRESS_LIMIT, PAGE, pageDown } from "./pages.js";

const PATH_MAX = 4096;

/** Memory as a system call sees it: a pointer that the guest could not use itself gives EFAULT. */
export class UserMemory {
  constructor(private readonly memory: Memory) {}

  /** How many of `length` bytes, from the start, the guest may read or write. */
  accessible(address: bigint, length: number, right: "read" | "write"): number {
    const end = address + BigInt(length);
    for (let page = pageDown(address); page < end; page += PAGE) {
      if (page >= ADDRESS_LIMIT || !(this.memory.pageRights(page) & Rights[right])) {
        return Math.max(0, Number(page - address));
      }
    }
    return length;
  }

  require(address: bigint, length: number, right: "read" | "write"): void {
    if (this.accessible(address, length, right) < length) fail("EFAULT");
  }

  read(address: bigint, length: number): Buffer {
    this.require(address, length, "read");
    return Buffer.from(this.memory.readBytes(address, length).buffer);
  }

  write(address: bigint, bytes: Uint8Array): void {
    this.require(address, bytes.length, "write");
    this.memory.writeBytes(address, bytes);
  }

  /** For results that the guest may decline with a null pointer. */
  writeIfWanted(address: bigint, bytes: Uint8Array): void {
    if (address !== 0n) this.write(address, bytes);
  }

  readLong(address: bigint): bigint {
    return this.read(address, 8).readBigUInt64LE();
  }

  /** Up to the first zero byte, or `limit` bytes. */
  readString(address: bigint, limit: number): ByteString {
    let text = "";
    while (text.length < limit) {
      const next = address + BigInt(text.length);
      const part = this.read(next, Math.min(limit - text.length, Number(pageDown(next) + PAGE - next)));
      const end = part.indexOf(0);
      if (end >= 0) return text + part.toString("latin1", 0, end);
      text += part.toString("latin1");
    }
    return text;
  }

  readPath(address: bigint): ByteString {
    const path = this.readString(address, PATH_MAX);
    return path.length < PATH_MAX ? path : fail("ENAMETOOLONG");
  }

  writeString(address: bigint, text: ByteString): void {
    this.write(address, bytesOf(`${text}\0`));
  }
}
