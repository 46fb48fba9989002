import fc from "fast-check";

fc.configureGlobal({ seed: Number(process.env.ARMATURE_SEED ?? 8) });
