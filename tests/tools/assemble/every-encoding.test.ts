import { testEveryEncoding } from "./every-encoding.js";

testEveryEncoding(8);
