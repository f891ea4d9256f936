namespace RouteScreen.Analysis.Classification;

/// <summary>The codes' names, and the names of their classes. A rank counts from 1, the most rural; 0 is unknown.</summary>
internal static class DesignCodes
{
    /// <summary>Those that have classes.</summary>
    public static IReadOnlyList<DesignCode> All { get; } = [DesignCode.IgemTd1, DesignCode.Pd8010, DesignCode.AsmeB318, DesignCode.Cfr192];

    public static bool IsBritish(this DesignCode code) => code is DesignCode.IgemTd1 or DesignCode.Pd8010;

    public static string Title(this DesignCode code) => code switch
    {
        DesignCode.IgemTd1 => "IGEM/TD/1",
        DesignCode.Pd8010 => "PD 8010-1",
        DesignCode.AsmeB318 => "ASME B31.8",
        DesignCode.Cfr192 => "49 CFR 192",
        _ => "49 CFR 195",
    };

    public static string ClassName(this DesignCode code, int rank) =>
        rank == 0 ? ClassStretch.Unknown : (code == DesignCode.IgemTd1 ? "RST" : "1234").Substring(rank - 1, 1);

    public static int RankOf(string className) => className switch
    {
        "R" or "1" => 1,
        "S" or "2" => 2,
        "T" or "3" => 3,
        "4" => 4,
        _ => 0,
    };

    public static ByCode<T> Each<T>(Func<DesignCode, T> value) => new()
    {
        IgemTd1 = value(DesignCode.IgemTd1),
        Pd8010 = value(DesignCode.Pd8010),
        AsmeB318 = value(DesignCode.AsmeB318),
        Cfr192 = value(DesignCode.Cfr192),
    };
}
