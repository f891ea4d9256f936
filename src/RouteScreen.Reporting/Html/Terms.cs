using RouteScreen.Analysis;
using RouteScreen.Analysis.Assessment;

namespace RouteScreen.Reporting.Html;

/// <summary>The report's words of art, each with the study's own figure where it has one.</summary>
internal static class Terms
{
    public static bool WeighsRisk(JobResult result) => result.Command is not ("classify" or "cloud" or "zone");

    public static IEnumerable<(string Term, string Meaning)> Of(JobResult result)
    {
        yield return (result.Units().ChainageWord, "The distance along a route from its start.");
        var followsCo2 = result.Command is "cloud" or "zone";
        var modelsRisk = WeighsRisk(result) && result.Text("risk.transect") is null;
        var modelsCo2 = modelsRisk && result.Text("pipeline.substance")?.StartsWith("co2", StringComparison.Ordinal) != false;
        IEnumerable<(string, string)> terms =
        [
            .. WeighsRisk(result) ? Risk(result) : [],
            .. MethodPage.Screens(result) ? Screening(result) : [],
            .. result.Command == "classify" || MethodPage.Ran(result, Stage.Classify) ? Codes(result.Country()) : [],
            .. result.Command == "qra" || MethodPage.Ran(result, Stage.Fn) ? Curves() : [],
            .. result.Decisions.Count > 0 ? Decisions() : [],
            .. modelsRisk || followsCo2 ? Weather() : [],
            .. modelsCo2 || followsCo2 ? ToxicLoad() : [],
            .. modelsCo2 ? Plume() : [],
        ];
        foreach (var term in terms)
        {
            yield return term;
        }
    }

    private static IEnumerable<(string, string)> Risk(JobResult result)
    {
        yield return ("Transect", "One person's yearly risk of becoming a casualty, against distance from a long straight pipe.");
        yield return ("EV", "Expectation value: the casualties to be expected in a year, which is each person's risk added up. "
            + "An EV of 1e-4 is one casualty in 10,000 years, on average.");
        yield return ("QRA", "Quantified risk assessment: a specialist's full study of one length of pipe.");
        yield return ("Type 1, 2, 3", "The sizes of settlement: roughly a village, a town and a city." + TypeFigures(result));
        yield return ("Separation distance", "How far a settlement of a type must be from the pipe to pass with no further sums. "
            + "A road has its own, for when it runs alongside.");
    }

    private static string TypeFigures(JobResult result)
    {
        string? From(int type) =>
            result.Number(Invariant($"screening.type{type}.people")) is { } people
            && result.Number(Invariant($"screening.type{type}.hectares")) is { } hectares
                ? $"{Figures.Whole(people)} people or {result.Units().Area.Text(hectares)}"
                : null;
        return From(1) is { } first && From(2) is { } second && From(3) is { } third
            ? $" They begin at {first}; {second}; and {third}."
            : "";
    }

    private static IEnumerable<(string, string)> Screening(JobResult result)
    {
        var window = result.Number("screening.window_m") is { } windowM ? result.Units().Distance.Text(windowM) : "kilometre";
        yield return ("Rolling kilometre", $"Every {window} of pipe in turn, wherever it starts. Its EV counts everyone within reach. "
            + "The worst kilometre is the highest of them, and the total EV is that of the whole route.");
        yield return ("Threshold", "The EV at which a rolling kilometre, or one settlement, is flagged.");
        yield return ("Allowance", "The lower EV at which one site, road or run of isolated dwellings is flagged. "
            + "It also sets the separation distances.");
        yield return ("Notice distance", "The distance within which every site is listed and a motorway or major dual carriageway is "
            + "flagged. It is never less than the Type 3 separation distance.");
        yield return ("Conflict", "A place where a route enters a settlement or barred land, or passes too near a building. "
            + "The route must move.");
        yield return ("Ceiling", "The most people that a site of its kind is assumed to hold, where it has no head count.");
    }

    private static IEnumerable<(string, string)> Codes(Country? country)
    {
        yield return ("Location class", "A code's grade for how built up the land beside the pipe is. A higher class needs stronger pipe.");
        yield return ("Design factor", "The hoop stress in the wall, as a share of the steel's specified yield strength.");
        if (country != Country.Us)
        {
            yield return ("BPD, MDOB", "Building proximity distance, and minimum distance to occupied buildings: the clearances of "
                + "IGEM/TD/1 and PD 8010-1.");
        }

        if (country != Country.Uk)
        {
            yield return ("HCA", "High consequence area: land where the US rules ask for integrity management.");
        }
    }

    private static IEnumerable<(string, string)> Curves()
    {
        yield return ("FN curve", "How often a year (F) an accident harms N people or more.");
        yield return ("FN ratio", "The curve over the criterion line, where that is greatest. Above 1, the curve crosses the line.");
    }

    private static IEnumerable<(string, string)> Decisions()
    {
        yield return (Decided.Accepted, "Someone has taken responsibility for a finding, and said why. It is not cleared, and the "
            + "acceptance lapses if the route or the risk there changes.");
    }

    private static IEnumerable<(string, string)> Weather()
    {
        yield return ("D5, F2", "Weathers: a class of stability, and the wind in m/s. D5 is an ordinary breezy day. "
            + "F2 is a still, clear night, when a cloud mixes least and goes furthest.");
    }

    private static IEnumerable<(string, string)> ToxicLoad()
    {
        yield return ("SLOT, SLOD", "HSE's doses of a toxic gas, by concentration and time. At the specified level of toxicity (SLOT) "
            + "about 1% of people would die, and at the significant likelihood of death (SLOD) about half.");
    }

    private static IEnumerable<(string, string)> Plume()
    {
        yield return ("Inventory cap", "A limit in the CO2 model: nowhere is the gas stronger than if the whole release were let go at "
            + "once. It ends the risk sharply, and the real risk may reach further.");
    }
}
