using RouteScreen.Analysis.Clouds;
using RouteScreen.Analysis.Terrain;

namespace RouteScreen.Reporting;

/// <summary>Who a cloud or a zone reaches, as tables and in words.</summary>
internal static class PlaceTables
{
    public const string NotValidated =
        "The model has not been checked against a measured release on a slope: trust where the cloud goes more than its strength.";

    /// <summary>Lone homes and hamlets are listed one by one in a summary only if there are no more than this.</summary>
    private const int MostNameless = 4;

    /// <summary>The places for a summary, in which many nameless ones would bury the villages. Those alike become one row.</summary>
    public static List<ExposedPlace> Abridged(IReadOnlyList<ExposedPlace> places, Func<ExposedPlace, string> likeness)
    {
        var nameless = places.Where(IsNameless).ToList();
        if (nameless.Count <= MostNameless)
        {
            return [.. places];
        }

        var joined = nameless.GroupBy(likeness).Select(alike => alike.Skip(1).Any() ? Joined([.. alike]) : alike.First());
        return
        [
            .. places.Where(place => !IsNameless(place)).Concat(joined)
                .OrderBy(place => place.HarmArrivalS ?? double.PositiveInfinity).ThenBy(place => place.ArrivalS),
        ];
    }

    public static bool IsNameless(ExposedPlace place) => place.Kind is CloudPlaceKind.Hamlet or CloudPlaceKind.Dwellings;

    /// <summary>Every figure, for files.</summary>
    public static TableOf<(string? Route, ExposedPlace Place)> Whole(
        IEnumerable<(string? Route, ExposedPlace Place)> places, string title) => places.Tabulate("places", title)
        .Column("route", "Route", row => row.Route)
        .Column("name", "Place", row => row.Place.Name)
        .Column("kind", "Kind", row => row.Place.Kind)
        .Column("distance_m", "Distance (m)", row => row.Place.DistanceM, "N0")
        .Column("peak_percent", "Peak (%)", row => row.Place.PeakPercent, "0.0")
        .Column("arrival_s", "Arrives (s)", row => row.Place.ArrivalS, "N0")
        .Column("harm_arrival_s", "Harmful (s)", row => row.Place.HarmArrivalS, "N0")
        .Column("load_over_slot", "Load outdoors / SLOT", row => row.Place.LoadOverSlot, "G3")
        .Column("indoor_load_over_slot", "Load indoors / SLOT", row => row.Place.IndoorLoadOverSlot, "G3")
        .Column("people_reached", "People reached", row => row.Place.PeopleReached, "N0")
        .Column("people_inside", "People inside", row => row.Place.PeopleInside, "N0")
        .Column("people_over_slot", "Over SLOT outdoors", row => row.Place.PeopleOverSlot, "N0")
        .Column("people_over_slot_indoors", "Over SLOT indoors", row => row.Place.PeopleOverSlotIndoors, "N0")
        .Column("length_inside_m", "Road inside (m)", row => row.Place.LengthInsideM, "N0")
        .Column("at_ceiling", "No head count", row => row.Place.AtCeiling)
        .Column("soonest_from_m", "Soonest from (m)", row => row.Place.SoonestFromM, "N0")
        .Column("ruptures_from_m", "Ruptures from (m)", row => row.Place.FromM, "N0")
        .Column("ruptures_to_m", "Ruptures to (m)", row => row.Place.ToM, "N0")
        .Column("x", "X", row => row.Place.X, "0")
        .Column("y", "Y", row => row.Place.Y, "0");

    public static double Residents(IEnumerable<ExposedPlace> places, Func<ExposedPlace, double?> people) =>
        places.Where(place => place.Kind != CloudPlaceKind.Site).Sum(people) ?? 0;

    public static double AtSites(IEnumerable<ExposedPlace> places, Func<ExposedPlace, double?> people) =>
        places.Where(place => place.Kind == CloudPlaceKind.Site).Sum(people) ?? 0;

    public static int Inside(IEnumerable<ExposedPlace> places, CloudPlaceKind kind) =>
        places.Count(place => place.Kind == kind && place.HarmArrivalS is not null);

    public static double RoadInsideM(IEnumerable<ExposedPlace> places) => places.Sum(place => place.LengthInsideM) ?? 0;

    /// <summary>"264 residents, 2 sites and 1.40 km of road", or null if there is nobody.</summary>
    public static string? WhoIsInside(IReadOnlyList<ExposedPlace> places, DisplayUnits units)
    {
        var residents = Residents(places, place => place.PeopleInside);
        var sites = Inside(places, CloudPlaceKind.Site);
        var roadM = RoadInsideM(places);
        List<string> parts = [];
        if (residents > 0)
        {
            parts.Add(Figures.Count(Math.Max(1, residents), "resident"));
        }

        if (sites > 0)
        {
            parts.Add(Figures.Count(sites, "site"));
        }

        if (roadM > 0)
        {
            parts.Add($"{units.Length.Text(roadM)} of road");
        }

        return parts.Count > 0 ? Figures.Listed(parts) : null;
    }

    /// <summary>The worst that anyone there meets.</summary>
    public static string Harm(ExposedPlace place, string harm) => place switch
    {
        { IndoorLoadOverSlot: >= 1, Kind: not CloudPlaceKind.Road } => "SLOT indoors",
        { LoadOverSlot: >= 1 } => "SLOT outdoors",
        { HarmArrivalS: not null } => $"Over {harm}",
        _ => $"Under {harm}",
    };

    public static Tone ToneOf(ExposedPlace place) => place switch
    {
        { LoadOverSlot: >= 1 } or { HarmArrivalS: not null } => Tone.Bad,
        _ => Tone.Caution,
    };

    /// <summary>The first is the soonest.</summary>
    private static ExposedPlace Joined(List<ExposedPlace> places) => places[0] with
    {
        Name = $"{Figures.Whole(places.Count)} lone homes and hamlets",
        PeakPercent = places.Max(place => place.PeakPercent),
        ArrivalS = places.Min(place => place.ArrivalS),
        PeopleReached = places.Sum(place => place.PeopleReached),
        PeopleInside = places.Sum(place => place.PeopleInside),
        FromM = places.Min(place => place.FromM),
        ToM = places.Max(place => place.ToM),
    };
}
