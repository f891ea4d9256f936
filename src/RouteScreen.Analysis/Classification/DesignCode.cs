namespace RouteScreen.Analysis.Classification;

public enum DesignCode
{
    IgemTd1,
    Pd8010,
    AsmeB318,
    Cfr192,

    /// <summary>For dense CO2 and liquids. It has no classes, so it is not in <see cref="ByCode{T}"/>.</summary>
    Cfr195,
}

/// <summary>One value for each design code that has classes.</summary>
public sealed record ByCode<T>
{
    public required T IgemTd1 { get; init; }

    public required T Pd8010 { get; init; }

    public required T AsmeB318 { get; init; }

    public required T Cfr192 { get; init; }

    public T For(DesignCode code) => code switch
    {
        DesignCode.IgemTd1 => IgemTd1,
        DesignCode.Pd8010 => Pd8010,
        DesignCode.AsmeB318 => AsmeB318,
        DesignCode.Cfr192 => Cfr192,
        _ => throw new ArgumentOutOfRangeException(nameof(code), code, "The code has no classes."),
    };
}
