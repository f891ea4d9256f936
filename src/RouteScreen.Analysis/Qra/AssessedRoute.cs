using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Analysis.Qra;

/// <summary>A screened route, with enough of the pipe that it runs on into for a case length to slide across each join.</summary>
internal sealed class AssessedRoute(PreparedStudy study, ScreenedRoute screened, double caseM)
{
    public ScreenedRoute Screened => screened;

    public Route Route => screened.Route;

    /// <summary>Every case length of it holds at least a metre of the route.</summary>
    public Continuation Continuation { get; } = study.Study.Network.Continued(screened.Route, caseM - 1);

    /// <summary>
    /// The pipe that is looked at for a stretch. That is the stretch itself, or every case length that holds it if it is shorter than
    /// one. Where it runs to an end at which the pipe goes on, so does the span.
    /// </summary>
    public Interval SpanOf(Interval stretch)
    {
        var extent = Continuation.Extent;
        var span = stretch.LengthM >= caseM ? stretch : new Interval(stretch.ToM - caseM, stretch.FromM + caseM);
        return new Interval(
            stretch.FromM <= 0 ? extent.FromM : span.FromM,
            stretch.ToM >= Route.Line.LengthM - 1e-6 ? extent.ToM : span.ToM).ClampedTo(extent);
    }

    public CrowdBuilder PeopleNear(Interval span, double reachM)
    {
        var lifted = Continuation.Lift(span);
        var model = screened.Run.Own.Sections.MinBy(section =>
            Math.Abs(Math.Clamp(span.MiddleM, section.FromM, section.ToM) - span.MiddleM))!.Model;
        return new CrowdBuilder(study, Continuation.Line.Slice(lifted.FromM, lifted.ToM), model, reachM);
    }
}
