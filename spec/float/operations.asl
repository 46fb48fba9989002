// The operations by name, so that the scalar, vector, pairwise and by-element forms of an instruction can share one.

enumeration FloatBinary {
    Float_Add, Float_Subtract, Float_AbsoluteDifference,
    Float_Multiply, Float_MultiplyNegate, Float_MultiplyExtended, Float_Divide,
    Float_Max, Float_Min, Float_MaxNumber, Float_MinNumber,
    Float_ReciprocalStep, Float_ReciprocalRootStep
};

bits(N) FloatApply(FloatBinary operation, bits(N) x, bits(N) y, FloatControl control)
    case operation of
        when Float_Add                return FloatAdd(x, y, control);
        when Float_Subtract           return FloatSubtract(x, y, control);
        when Float_AbsoluteDifference return FloatAbs(FloatSubtract(x, y, control));
        when Float_Multiply           return FloatMultiply(x, y, control);
        when Float_MultiplyNegate     return FloatNegate(FloatMultiply(x, y, control));
        when Float_MultiplyExtended   return FloatMultiplyExtended(x, y, control);
        when Float_Divide             return FloatDivide(x, y, control);
        when Float_Max                return FloatExtreme(x, y, TRUE, control);
        when Float_Min                return FloatExtreme(x, y, FALSE, control);
        when Float_MaxNumber          return FloatExtremeNumber(x, y, TRUE, control);
        when Float_MinNumber          return FloatExtremeNumber(x, y, FALSE, control);
        when Float_ReciprocalStep     return FloatReciprocalStep(x, y, control);
        otherwise                     return FloatReciprocalRootStep(x, y, control);

enumeration FloatUnary {
    Float_Move, Float_Abs, Float_Negate, Float_SquareRoot,
    Float_ReciprocalEstimate, Float_ReciprocalRootEstimate, Float_ReciprocalExponent
};

bits(N) FloatApply(FloatUnary operation, bits(N) x, FloatControl control)
    case operation of
        when Float_Move                   return x;
        when Float_Abs                    return FloatAbs(x);
        when Float_Negate                 return FloatNegate(x);
        when Float_SquareRoot             return FloatSquareRoot(x, control);
        when Float_ReciprocalEstimate     return FloatReciprocalEstimate(x, control);
        when Float_ReciprocalRootEstimate return FloatReciprocalRootEstimate(x, control);
        otherwise                         return FloatReciprocalExponent(x, control);
