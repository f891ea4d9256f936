using System.Text.Json;
using NetTopologySuite.Geometries;
using RouteScreen.Analysis;
using RouteScreen.Analysis.Assessment;
using RouteScreen.Analysis.Clouds;
using RouteScreen.Analysis.Planning;
using RouteScreen.Analysis.Qra;
using RouteScreen.Analysis.Routing;
using RouteScreen.Analysis.Screening;
using RouteScreen.Analysis.Transects;

namespace RouteScreen.IO.Writers;

/// <summary>Makes a result whole again from its <c>map</c> field.</summary>
internal static class SavedResult
{
    public const string MapRemedy = "Run the command again with --out, or delete the \"map\" field to see the figures without maps.";

    /// <summary>The result as it would be after saving and loading, so that a report is the same whenever it is made.</summary>
    public static JobResult AsSaved(this JobResult result) =>
        result.Map is { IsUnpacked: false } map ? result with { Map = new ResultMap(map.Packed) } : result;

    /// <exception cref="InputException">The map is damaged, is from a later release, or belongs to other figures.</exception>
    public static JobResult Restore(JobResult result, string path)
    {
        if (result.Map is not { } packed)
        {
            return result;
        }

        if (packed.Packed.Encoding != PackedMap.CurrentEncoding)
        {
            throw new InputException(Invariant($"{path} has a map in encoding {packed.Packed.Encoding}, which this release cannot read. ")
                + "Update RouteScreen, or delete the \"map\" field to see the figures without maps.");
        }

        try
        {
            return Restore(result, packed.Data);
        }
        catch (Exception error) when (IsDamage(error) || error is InputException or IOException)
        {
            var cause = error is InvalidDataException ? error.Message + " " : "";
            throw new InputException($"The map in {path} is damaged, or does not belong with its figures. {cause}{MapRemedy}", error);
        }
    }

    /// <summary>A file can be edited in more ways than can be checked, so a fault in showing one is put down to that.</summary>
    public static T Guarded<T>(JobResult result, Func<T> show)
    {
        try
        {
            return show();
        }
        catch (Exception error) when (result.LoadedFrom is not null && IsDamage(error))
        {
            throw new InputException(
                $"{result.LoadedFrom} cannot be shown, since its parts do not fit together ({error.Message}) "
                + "If it was edited, use the original, or run the command again with --out.",
                error);
        }
    }

    private static bool IsDamage(Exception error) => error
        is JsonException or InvalidDataException or FormatException or ArgumentException or InvalidOperationException
        or KeyNotFoundException or IndexOutOfRangeException or NullReferenceException or ArithmeticException or TopologyException;

    private static JobResult Restore(JobResult result, MapData map) => result switch
    {
        AssessmentResult assessment => AssessmentMap.Restore(assessment, map),
        RoutingResult search => RoutingMap.Restore(search, map),
        ScreeningResult screening => screening with { Routes = ScreeningMap.Restore(screening.Routes, map) },
        QraResult curves => QraMap.Restore(curves, map),
        AdviceResult advice => PlanningMap.Restore(advice, map),
        TransectResult transect => TransectMap.Restore(transect, map),
        CloudResult cloud => CloudMap.Restore(cloud, map),
        _ => result,
    };
}
