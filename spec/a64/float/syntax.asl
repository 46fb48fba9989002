// The text of floating-point operands.

// s3, d3
string Fpr(bit double, bits(5) number)
    return Scalar(2 + UInt(double), number);

// v3.2s, v3.4s, v3.2d
string Fprs(bit double, bit Q, bits(5) number)
    return Vector(2 + UInt(double), Q, number);
