// Where the architecture says CONSTRAINED UNPREDICTABLE, it lists what a processor may do. Each such place is written
//
//     Outcome UNPREDICTABLE "NAME" IN {the permitted outcomes}
//
// and the profile picks one by that name. A profile that says nothing gets the first.

enumeration Outcome {
    Outcome_NONE,         // carry on as if nothing were amiss
    Outcome_UNKNOWN,      // carry on, with an UNKNOWN value
    Outcome_UNDEF,        // the instruction is UNDEFINED
    Outcome_NOP,          // the instruction does nothing
    Outcome_WBSUPPRESS,   // the base register is not written back
    Outcome_UNCOND,       // the instruction ignores its condition
    Outcome_COND,         // it obeys its condition
    Outcome_ZERO,         // the value is zero
    Outcome_ALIGNED,      // the value loses its low bits
    Outcome_IGNORED,      // the write does not happen
    Outcome_WORD,         // the size is 32 bits
    Outcome_OTHER,        // the register is the one that the other field names
    Outcome_EVEN,         // the pair starts one register lower
    Outcome_SAME,         // the pair is one register, twice
    Outcome_OFFSET,       // the address is base plus offset, and the base stays
    Outcome_PRE,          // the form is pre-indexed
    Outcome_POST,         // the form is post-indexed
    Outcome_FAULT,        // the access aborts
    Outcome_FAIL,         // the store-exclusive fails
    Outcome_PASS          // the store-exclusive goes ahead
};

// From `Constrain` until the exception is taken.
boolean __cached_is_undefined_by_choice;

// Carries out the two outcomes that end the instruction. The others are the caller's business.
Outcome Constrain(Outcome outcome)
    if outcome == Outcome_UNDEF then
        __cached_is_undefined_by_choice = TRUE;
        UNDEFINED;
    if outcome == Outcome_NOP then Builtin.EndInstruction();
    return outcome;

// Runs after `decode` when a word differs from its pattern in a bit written (0) or (1).
ShouldBeBitsWrong()
    - = Constrain(Outcome UNPREDICTABLE "SHOULDBE" IN {Outcome_NONE, Outcome_UNDEF, Outcome_NOP});

// An UNKNOWN value for which processors have an obvious candidate. A profile whose UNKNOWNs are zeros gives that.
bits(N) UnknownButLikely(bits(N) candidate)
    return candidate EOR bits(N) UNKNOWN;
