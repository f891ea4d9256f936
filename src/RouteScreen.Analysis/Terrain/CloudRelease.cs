using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Hazards;

namespace RouteScreen.Analysis.Terrain;

/// <summary>A failure of a pipe at a point of the measuring frame.</summary>
internal sealed record CloudRelease(PipeSettings Pipe, double X, double Y, ReleaseSize Size = ReleaseSize.Rupture)
{
    /// <summary>At a chainage, of the pipe as it is built there. Where two stretches meet, it is of the first.</summary>
    public static CloudRelease On(PreparedStudy study, Route route, double chainageM, ReleaseSize size = ReleaseSize.Rupture)
    {
        var stretches = LocalPipes.Along(study.Study, route);
        var stretch = stretches.FirstOrDefault(each => chainageM <= each.ToM) ?? stretches[^1];
        var (x, y) = route.Line.PointAt(chainageM);
        return new(stretch.Pipe, x, y, size);
    }
}
