namespace Pilp.Formats.Infix;

/// <summary>The words and signs of the model language and of isl's notation.</summary>
internal enum Kind
{
    End,
    LineBreak,
    Number,
    Name,
    QuotedName,
    Close,
    CloseBracket,
    CloseBrace,
    Colon,
    Semicolon,
    Arrow,
    OpenBracket,
    OpenBrace,

    // From Open to Greater, something must follow, so a line of the model language that ends in one goes on.
    Open,
    Comma,
    Plus,
    Minus,
    Times,
    Divide,
    FloorDivide,
    Mod,
    And,
    Or,
    Not,
    Implies,

    // From Less to Greater: the relations.
    Less,
    LessOrEqual,
    Equal,
    NotEqual,
    GreaterOrEqual,
    Greater,

    Floor,
    Ceiling,
    Min,
    Max,
    True,
    False,
    ForAll,
    Exists,
    Where,
    Such,
    Integer,
    Real,
    Maximize,
    Minimize,
}

/// <summary>A token, and the range of the text that it covers.</summary>
internal readonly record struct Token(Kind Kind, int Start, int End)
{
    public bool IsRelation => Kind is >= Kind.Less and <= Kind.Greater;

    public bool IsName => Kind is Kind.Name or Kind.QuotedName;

    public bool NeedsMore => Kind is >= Kind.Open and <= Kind.Greater;
}
