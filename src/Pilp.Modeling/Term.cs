namespace Pilp;

/// <summary>One summand of a <see cref="LinearExpression"/>.</summary>
/// <param name="Unknown">What is multiplied.</param>
/// <param name="Coefficient">Its factor.</param>
public readonly record struct Term(Unknown Unknown, Rational Coefficient);
