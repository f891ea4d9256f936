namespace RouteScreen.Analysis.Classification;

public enum DesignCode
{
    IgemTd1,
    Pd8010,
    AsmeB318,
    Cfr192,
}

/// <summary>One value for each design code.</summary>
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
        _ => Cfr192,
    };
}
