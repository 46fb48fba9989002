import { testEveryEncoding } from "./every-encoding.js";

// Random words seldom name a system register, an operation or a hint.
const systemWords = Array.from({ length: 1 << 17 }, (_, key) => 0xd500001f + 32 * key);

testEveryEncoding(500, systemWords);
