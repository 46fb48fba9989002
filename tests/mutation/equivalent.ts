/** The mutants of the default seed that change nothing `diff` may call wrong. docs/mutation.md says why. */
export const EQUIVALENT: readonly string[] = [
  "LoadIndexed: overlap = if IsBase(Rt, Rn) then LoadOverBase() else «Outcome_NONE→Outcome_PASS»;",
  "StoreExclusivePair: StoreIfExclusive(Rs, Rn, if BigEndian() then first : second else second : first, Rs IN {Rt, «Rt2→Rt»});",
  "LoadReplicated: bits(width) copies = Replicate(Load(address, lane_bytes, «Access_Vector→Access_Unprivileged»));",
  "LoadPair: constant boolean loads_base = IsIndexed(form) && (IsBase(Rt, Rn) «||→&&» IsBase(Rt2, Rn));",
  "FloatReciprocalEstimate: if FloatIsNaN(x) then return FloatPassOn(«x→operand», control, N);",
  "StoreIfExclusive: Store(address, UnlessUnknown(data_overlap, data), «Access_Exclusive→Access_Plain»);",
];
