using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Receptors;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Screening;

/// <summary>One route's screening, with the work behind it that notices and later jobs need.</summary>
internal sealed record ScreenedRoute
{
    public required RouteScreening Screening { get; init; }

    public required PipeRun Run { get; init; }

    /// <summary>Who was counted.</summary>
    public required ReceptorSet Receptors { get; init; }

    public required StudySettings Settings { get; init; }

    public required IReadOnlyList<Finding> Findings { get; init; }

    public required IReadOnlyList<Flag> Flags { get; init; }

    /// <summary>The EV of everyone who is counted.</summary>
    public required WindowSums Combined { get; init; }

    /// <summary>The same, with whatever is unknown at its ceiling.</summary>
    public required WindowSums Ceiling { get; init; }

    /// <summary>What spurs, twins and existing lines add in all.</summary>
    public required double OtherPipesEv { get; init; }

    public required IReadOnlyList<ScreenedSite> Sites { get; init; }

    public required ScreenedRoads Roads { get; init; }

    /// <summary>Outlines with no head count on whose estimate some pipe passes.</summary>
    public required IReadOnlyList<string> DoubtfulEstimates { get; init; }

    /// <summary>The length, inside the coverage, whose notice distance leaves it.</summary>
    public required double NearEdgeM { get; init; }

    /// <summary>Null without elevation.</summary>
    public required TerrainStep? Terrain { get; init; }

    public Route Route => Run.Route;

    /// <summary>Everyone's EV from a stretch, from the windows that are centred along it.</summary>
    public double EvFrom(Interval stretch)
    {
        const int StepsInAWindow = 20;
        var windowM = Settings.Screening.WindowM;
        var steps = 1 + (int)(StepsInAWindow * stretch.LengthM / windowM);
        var stepM = stretch.LengthM / steps;
        var sum = Enumerable.Range(0, steps).Sum(step => Combined.From(stretch.FromM + (step + 0.5) * stepM - windowM / 2).Sum);
        return sum * stepM / windowM;
    }

    /// <summary>The most of its limit that any kilometre or finding uses along a stretch.</summary>
    public double ShareOfLimit(Interval stretch) => Findings.Where(finding => stretch.Contains(finding.ChainageM))
        .Select(finding => finding.ShareOfLimit).Append(Ceiling.WorstTouching(stretch).Sum / Settings.Screening.Threshold).Max();
}
