using RouteScreen.Analysis.Preparation;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Screening;

/// <summary>What a screening carries for its maps and plots.</summary>
internal static class ScreeningMap
{
    /// <summary>Areas this far outside their separation distance are still drawn with it, to guide a diversion.</summary>
    public const double NearbyM = 3000;

    private const int Steps = 240;

    // The plots against separation run somewhat past the distance at which the risk has all but gone.
    private const double FadedShare = 0.03;
    private const double PlottedBeyond = 1.6;

    public static ScreeningResult WithMap(this ScreeningResult result, PreparedStudy study) => result with
    {
        Map = new ResultMap(() => Gather(study, result), map => Complete(map, study, result.Routes)),
    };

    public static MapData Gather(PreparedStudy study, ScreeningResult result) => StudyMap.Of(study) with
    {
        DrawnRoutes = [],
        Areas = study.Receptors.AreaShapes,
        Transect = Sample(study, result.Transect.NoticeM),
    };

    public static MapData Complete(MapData map, PreparedStudy study, IReadOnlyList<RouteScreening> routes)
    {
        var separations = routes.SelectMany(route => route.Sections).Select(section => section.SeparationM);
        var widestM = separations.Max(apart => Math.Max(apart.Type1, Math.Max(apart.Type2, apart.Type3)));
        var foundM = routes.SelectMany(route => route.Interactions).Select(found => found.DistanceM).DefaultIfEmpty().Max();
        return map.WithBackdrop(study, Math.Max(widestM + NearbyM, foundM)) with
        {
            Figures = new SavedFigures { Profiles = [.. routes.Select(Save)] },
        };
    }

    /// <summary>The routes of a result that was read from a file, with their profiles again.</summary>
    public static IReadOnlyList<RouteScreening> Restore(IReadOnlyList<RouteScreening> routes, MapData map)
    {
        var profiles = map.Figures.Profiles.ToDictionary(profile => profile.Route);
        return [.. routes.Select(route => Restore(route, profiles[route.Name]))];
    }

    private static RouteScreening Restore(RouteScreening route, SavedProfile saved) => route with
    {
        Rolling = [.. saved.FromM.Select((fromM, i) => new RollingPoint(fromM, saved.ToM[i], saved.Ev[i], saved.CombinedEv[i]))],
        Profile = [.. saved.ChainageM.Select((atM, i) => (atM, double.IsNaN(saved.ElevationM[i]) ? null : (double?)saved.ElevationM[i]))],
    };

    private static SavedProfile Save(RouteScreening route) => new(
        route.Name,
        SavedFigures.Column(route.Rolling, window => window.FromM),
        SavedFigures.Column(route.Rolling, window => window.ToM),
        SavedFigures.Column(route.Rolling, window => window.Ev),
        SavedFigures.Column(route.Rolling, window => window.CombinedEv),
        SavedFigures.Column(route.Profile, level => level.ChainageM),
        SavedFigures.Column(route.Profile, level => level.ElevationM ?? double.NaN));

    private static SampledTransect? Sample(PreparedStudy study, double noticeM)
    {
        var model = study.Risk.Base;
        var resident = model.Resident;
        if (!(resident.Peak > 0))
        {
            return null;
        }

        var settings = study.Settings.Screening;
        var sides = settings.BothSides ? 2 : 1;
        var farM = Math.Min(resident.ReachM, PlottedBeyond * Math.Max(noticeM, resident.DistanceTo(FadedShare * resident.Peak)));
        var columns = Enum.GetValues<Exposure>().Where(exposure => model[exposure] is not null)
            .Select(exposure => new SampledColumn(exposure, Sample(model.ReachM, model.CurveOf(exposure).At)));
        var unitEv = Sample(farM, metres => resident.UniformEv(sides, metres, settings.WindowM));
        return new SampledTransect(model.ReachM, [.. columns], farM, unitEv);
    }

    private static double[] Sample(double farM, Func<double, double> curve)
    {
        var values = new double[Steps + 1];
        for (var step = 0; step <= Steps; step++)
        {
            values[step] = curve(farM * step / Steps);
        }

        return values;
    }
}
