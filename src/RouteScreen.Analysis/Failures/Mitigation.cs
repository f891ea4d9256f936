using RouteScreen.Hazards;
using RouteScreen.Hazards.Failures;

namespace RouteScreen.Analysis.Failures;

/// <summary>Turns measures into sections, by the study's <c>failure.mitigation</c> table.</summary>
internal static class Mitigation
{
    private static readonly Measure[] Measures = [.. Enum.GetValues<Measure>().Where(measure => measure != Measure.None)];

    /// <summary>The single measures in a combination.</summary>
    public static IEnumerable<Measure> Parts(this Measure measures) => Measures.Where(measure => measures.HasFlag(measure));

    /// <summary>"slabs", "cover+thick_wall".</summary>
    public static string Key(this Measure measures) =>
        string.Join('+', measures.Parts().Select(measure => SettingKey.SnakeCase(measure.ToString())));

    /// <summary>"slabs and marker tape", "patrols every 7 days, a 14.27 mm wall".</summary>
    public static string Describe(Study study, Route route, Measure measures)
    {
        var settings = study.Settings.Failure.Mitigation;
        var cover = study.Units.Cover with { Format = "0.##" };
        var spacing = study.Units.Length with { Format = "0.##" };
        return string.Join(", ", measures.Parts().Select(measure => measure switch
        {
            Measure.Surveillance => Invariant($"patrols every {settings.SurveillanceDays:0.#} days"),
            Measure.Cover => $"{cover.Text(settings.CoverM)} of cover",
            Measure.Slabs => "slabs and marker tape",
            Measure.ThickWall => ThickWallMm(route.Pipe, settings) is { } wall
                ? $"a {study.Units.Diameter.Text(wall)} wall"
                : "a thicker wall",
            _ => $"valves every {spacing.Text(1000 * ValveSpacingKm(route.Pipe, settings))}",
        }));
    }

    /// <summary>
    /// The sections that put the measures on a stretch, to try with <see cref="LocalRates.Along"/> or to add to the study.
    /// Pipe that is already as good is left out, so the list is empty if the measures would change nothing.
    /// </summary>
    public static IReadOnlyList<SectionSettings> Sections(Study study, Route route, Measure measures, double fromM, double toM)
    {
        var failure = study.Settings.Failure;
        var (wall, valves) = (ThickWallMm(route.Pipe, failure.Mitigation), ValveSpacingKm(route.Pipe, failure.Mitigation));
        double? If(Measure measure, bool better, double? value) => measures.HasFlag(measure) && better ? value : null;
        return
        [
            .. from stretch in LocalPipes.Along(study, route)
               let pipe = stretch.Pipe
               let slabs = measures.HasFlag(Measure.Slabs) && !(pipe.Slabs && pipe.Tape) ? true : (bool?)null
               let section = new SectionSettings
               {
                   Route = route.Name,
                   FromM = Math.Max(fromM, stretch.FromM),
                   ToM = Math.Min(toM, stretch.ToM),
                   SurveillanceDays = If(
                       Measure.Surveillance,
                       failure.Mitigation.SurveillanceDays < pipe.SurveillanceDays,
                       failure.Mitigation.SurveillanceDays),
                   CoverM = If(
                       Measure.Cover, failure.Mitigation.CoverM > (pipe.CoverM ?? failure.AssumedCoverM), failure.Mitigation.CoverM),
                   Slabs = slabs,
                   Tape = slabs,
                   WallMm = If(Measure.ThickWall, wall > pipe.WallMm, wall),
                   ValveSpacingKm = If(Measure.Valves, valves < pipe.ValveSpacingKm, valves),
               }
               where section.FromM < section.ToM && section.Change(pipe) != pipe
               select section,
        ];
    }

    /// <summary>Null where the pipe's strength is unknown, as it may be with stated or unmodified rates.</summary>
    private static double? ThickWallMm(PipeSettings pipe, MitigationSettings settings) =>
        PipeCheck.DesignFactor(pipe) is null ? null : settings.WallMm ?? Math.Round(pipe.WallMm!.Value * settings.WallFactor, 2);

    private static double ValveSpacingKm(PipeSettings pipe, MitigationSettings settings) =>
        settings.ValveSpacingKm ?? pipe.ValveSpacingKm / 2;
}
