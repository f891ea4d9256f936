using RouteScreen.Analysis.Preparation;

namespace RouteScreen.Analysis.Terrain;

/// <summary>What following one rupture found.</summary>
/// <param name="Worse">Each place, in each weather, for which the ground makes it materially worse.</param>
/// <param name="Lone">The same for people who are too few to flag the pipe. It is from coarse cells, and a calm.</param>
/// <param name="Doubts">Where its clouds cannot be trusted.</param>
internal sealed record RuptureFindings(IReadOnlyList<WorsePlace> Worse, IReadOnlyList<WorsePlace> Lone, CloudDoubts Doubts);

/// <summary>
/// Follows a rupture no further than it must. A coarse run in a calm shows where its gas drains. If that leads to people, it is tried
/// with a light wind towards them too. Each coarse run that comes near to flagging a further place is repeated with fine cells.
/// </summary>
/// <param name="places">Where people are.</param>
/// <param name="effort">With less, the coarse runs decide. With more, every weather is run with fine cells.</param>
internal sealed class RuptureSurvey(IReadOnlyList<CloudPlace> places, DownhillEffort effort)
{
    /// <summary>Winds are tried from these few directions, so that neighbouring places share a run.</summary>
    private const int Directions = 8;

    /// <summary>A wind is tried towards a place that a calm brings this share of the way to being flagged.</summary>
    private const double WindLeniency = 0.4;

    /// <summary>A coarse run that comes this share of the way is repeated with fine cells.</summary>
    private const double FineLeniency = 0.7;

    /// <summary>Where coarse runs decide, this makes up for some of what they fall short by.</summary>
    private const double QuickLeniency = 0.9;

    /// <summary>What a coarse run can show of a cloud that is never followed finely.</summary>
    private const CloudDoubts CoarseDoubts = CloudDoubts.AtEdge | CloudDoubts.InGap;

    private readonly List<CloudPlace> _flagging = [.. places.Where(place => !IsLone(place))];
    private readonly List<CloudPlace> _lone = [.. places.Where(IsLone)];

    public RuptureFindings Follow(ReleasePoint release, RuptureClouds clouds, TerrainEffect effect)
    {
        var drained = clouds.Coarse(release, null);
        var winds = effort == DownhillEffort.Exhaustive
            ? Enumerable.Range(0, Directions).Select(sector => sector * 360.0 / Directions)
            : effect.Worse(_flagging, drained, null, WindLeniency).Select(WindTowards).Distinct().Order();
        List<WorsePlace> worse = [];
        var doubts = (drained.Doubts & CoarseDoubts) | (effect.LeavesTheData(drained) ? CloudDoubts.BeyondData : CloudDoubts.None);
        foreach (var wind in winds.Cast<double?>().Prepend(null))
        {
            var unflagged = _flagging.Where(place => !worse.Exists(known => ReferenceEquals(known.Place, place)));
            if (effort == DownhillEffort.Quick)
            {
                worse.AddRange(effect.Worse(_flagging, clouds.Coarse(release, wind), wind, QuickLeniency));
            }
            else if (effort == DownhillEffort.Exhaustive || effect.Worse(unflagged, clouds.Coarse(release, wind), wind, FineLeniency).Any())
            {
                var fine = clouds.Fine(release, wind);
                worse.AddRange(effect.Worse(_flagging, fine, wind));
                doubts |= fine.Doubts;
            }
        }

        return new(worse, [.. effect.Worse(_lone, drained, null)], doubts);
    }

    private static bool IsLone(CloudPlace place) => place.Kind is CloudPlaceKind.Dwellings or CloudPlaceKind.Scattered;

    /// <summary>The direction that a wind comes from if it blows from the rupture to the place.</summary>
    private static double WindTowards(WorsePlace lead)
    {
        var turns = Math.Atan2(lead.Release.X - lead.First.At.X, lead.Release.Y - lead.First.At.Y) / Math.Tau;
        return (int)Math.Round((turns + 1) * Directions) % Directions * 360.0 / Directions;
    }
}
