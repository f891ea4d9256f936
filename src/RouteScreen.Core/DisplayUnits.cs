using System.Globalization;

namespace RouteScreen;

internal enum UnitSystem
{
    Metric,
    Us,
}

/// <summary>A unit that people read: the end of a column's name, its symbol, and its size in the result's own unit.</summary>
internal sealed record DisplayUnit(string Suffix, string Symbol, double Size, string Format)
{
    public string Number(double value) => (value / Size).ToString(Format, CultureInfo.InvariantCulture);

    public string Text(double value) => $"{Number(value)} {Symbol}";
}

/// <summary>The units in which a study is written for people. Its sums, result fields and files are metric whichever they are.</summary>
internal sealed record DisplayUnits
{
    public static DisplayUnits Metric { get; } = new()
    {
        System = UnitSystem.Metric,
        Distance = new("m", "m", 1, "N0"),
        Length = new("km", "km", 1000, "N2"),
        Wall = new("mm", "mm", 1, "0.00"),
        Diameter = new("mm", "mm", 1, "0.##"),
        Cover = new("m", "m", 1, "0.00"),
        Pressure = new("barg", "barg", 1, "0.#"),
        Area = new("ha", "ha", 1, "N0"),
        Density = new("per_ha", "per ha", 1, "0.00"),
        Mass = new("t", "t", 1, "N0"),
        Rate = new("per_km_year", "per km and year", 1, "0.00e0"),
    };

    public static DisplayUnits Us { get; } = new()
    {
        System = UnitSystem.Us,
        Distance = new("ft", "ft", UsUnits.FootM, "N0"),
        Length = new("mi", "mi", UsUnits.MileM, "N2"),
        Wall = new("in", "in", UsUnits.InchMm, "0.000"),
        Diameter = new("in", "in", UsUnits.InchMm, "0.###"),
        Cover = new("in", "in", UsUnits.InchM, "0.#"),
        Pressure = new("psig", "psig", UsUnits.PsiBar, "N0"),
        Area = new("acres", "acres", UsUnits.AcreHa, "N0"),
        Density = new("per_acre", "per acre", 1 / UsUnits.AcreHa, "0.00"),
        Mass = new("short_tons", "short tons", UsUnits.ShortTonT, "N0"),
        Rate = new("per_mile_year", "per mile and year", 1000 / UsUnits.MileM, "0.00e0"),
    };

    public required UnitSystem System { get; init; }

    /// <summary>From metres, for distances from the pipe and short lengths of it.</summary>
    public required DisplayUnit Distance { get; init; }

    /// <summary>From metres, for chainages and long lengths.</summary>
    public required DisplayUnit Length { get; init; }

    /// <summary>From millimetres.</summary>
    public required DisplayUnit Wall { get; init; }

    /// <summary>From millimetres.</summary>
    public required DisplayUnit Diameter { get; init; }

    /// <summary>From metres.</summary>
    public required DisplayUnit Cover { get; init; }

    /// <summary>From bar gauge.</summary>
    public required DisplayUnit Pressure { get; init; }

    /// <summary>From hectares.</summary>
    public required DisplayUnit Area { get; init; }

    /// <summary>From people a hectare.</summary>
    public required DisplayUnit Density { get; init; }

    /// <summary>From tonnes.</summary>
    public required DisplayUnit Mass { get; init; }

    /// <summary>From failures per kilometre and year.</summary>
    public required DisplayUnit Rate { get; init; }

    public bool IsUs => System == UnitSystem.Us;

    /// <summary>What a distance along a route is called.</summary>
    public string ChainageWord => IsUs ? "Milepost" : "Chainage";

    public static DisplayUnits For(UnitSystem? system) => system == UnitSystem.Us ? Us : Metric;

    /// <summary>A rough density of people in a sentence: "40 a hectare".</summary>
    public string PerArea(double perHa) => Invariant($"{perHa / Density.Size:#,0.#} {(IsUs ? "an acre" : "a hectare")}");

    /// <summary>A range of chainage: "1.20 to 3.45 km".</summary>
    public string Span(double fromM, double toM) => $"{Length.Number(fromM)} to {Length.Text(toM)}";
}
