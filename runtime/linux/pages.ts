export const PAGE = 4096n;

/** User addresses have 48 bits. */
export const ADDRESS_LIMIT = 1n << 48n;

export const PROT_READ = 1;
export const PROT_WRITE = 2;
export const PROT_EXEC = 4;

export function pageDown(address: bigint): bigint {
  return address & -PAGE;
}

export function pageUp(address: bigint): bigint {
  return pageDown(address + PAGE - 1n);
}
