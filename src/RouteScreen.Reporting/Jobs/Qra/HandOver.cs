using RouteScreen.Analysis;
using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Preparation;

using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;

namespace RouteScreen.Reporting;

/// <summary>What a specialist needs for a full QRA of some stretches: the pipe, and everyone within its reach, each counted once.</summary>
internal sealed class HandOver(PreparedStudy study, IReadOnlyList<AssessedStretch> stretches)
{
    private readonly (Centreline Line, double ReachM)[] _near = [.. stretches.Select(stretch => (
        stretch.Route.Line.Slice(
            Math.Min(stretch.Figures.FromM, stretch.Figures.WorstKm.FromM), Math.Max(stretch.Figures.ToM, stretch.Figures.WorstKm.ToM)),
        stretch.Figures.ReachM))];

    public IReadOnlyList<ResultLayer> Layers()
    {
        var people = study.Population;
        return
        [
            QraTables.Stretches(stretches)
                .Column("reach_m", "Reach (m)", row => row.Item.ReachM)
                .Layer(row => row.Stretch.LineOf(row.Item)),
            Pipe(),
            Within(people.PatchesNear, patch => patch.Outline).Where(patch => patch.SpreadPeople > 0)
                .Tabulate("areas", "People spread over an outline")
                .Column("name", "Name", patch => patch.Name ?? patch.Area?.Name)
                .Column("people", "People", patch => patch.SpreadPeople)
                .Column("estimated", "Estimated", patch => patch.Estimated)
                .Layer(patch => patch.Outline),
            _near.SelectMany(near => people.DwellingsWithin(near.Line, near.ReachM)).Select(dwelling => dwelling.Index).Distinct().Order()
                .Tabulate("dwellings", "People who stand at dwellings")
                .Column("people", "People", index => people.PeopleAt(index))
                .Layer(index => Shapes.Point(people.Dwellings.X[index], people.Dwellings.Y[index])),
            Within((line, reachM) => study.Receptors.Sites.Near(line, reachM).SelectMany(site => site.Features), site => site.Shape).Tabulate("sites", "Sites")
                .Column("name", "Name", site => site.Name)
                .Column("kind", "Kind", site => site.Kind)
                .Column("people", "People", site => site.People)
                .Column("presence", "Presence", site => site.Presence)
                .Column("open_hours", "Hours", site => site.Attributes.Text("open_hours"))
                .Column("open_days", "Days", site => site.Attributes.Text("open_days"))
                .Column("open_months", "Months", site => site.Attributes.Text("open_months"))
                .Layer(site => site.Shape),
            Within(study.Receptors.Roads.FeaturesNear, road => road.Road.Lines).Tabulate("roads", "Roads")
                .Column("name", "Name", road => road.Name)
                .Column("class", "Class", road => road.ClassName)
                .Column("daily_flow", "Vehicles a day", road => road.DailyFlow)
                .Column("flow_assumed", "Assumed", road => road.Road.DailyFlow is null)
                .Layer(road => road.Road.Lines),
        ];
    }

    private IEnumerable<T> Within<T>(Func<Centreline, double, IEnumerable<T>> candidates, Func<T, Shape> shape)
        where T : class =>
        _near.SelectMany(near => candidates(near.Line, near.ReachM).Where(item => near.Line.Nearest(shape(item), near.ReachM) is not null))
            .Distinct<T>(ReferenceEqualityComparer.Instance);

    /// <summary>Each length of one design, with every key of the pipeline table.</summary>
    private ResultLayer Pipe()
    {
        var lengths =
            from stretch in stretches
            from local in LocalPipes.Along(study.Study, stretch.Route)
            let at = new Interval(Math.Max(local.FromM, stretch.Figures.FromM), Math.Min(local.ToM, stretch.Figures.ToM))
            where at.LengthM > 0
            select (stretch.Route, At: at, local.Pipe);
        var table = lengths.Tabulate("pipe", "The pipe")
            .Column("route", "Route", row => row.Route.Name)
            .Column("from_m", "From (m)", row => row.At.FromM)
            .Column("to_m", "To (m)", row => row.At.ToM);
        return SettingKey.Of(typeof(PipeSettings))
            .Aggregate(table, (all, key) => all.Column(key.Name, key.About.Meaning, row => key.Property.GetValue(row.Pipe)))
            .Layer(row => row.Route.Line.ToLineString(row.At.FromM, row.At.ToM));
    }
}
