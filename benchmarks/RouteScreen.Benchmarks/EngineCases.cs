using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Json;
using RouteScreen.Analysis;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Routing;
using RouteScreen.Analysis.Screening;
using RouteScreen.Analysis.Transects;
using RouteScreen.Geometry;
using RouteScreen.IO;

namespace RouteScreen.Benchmarks;

/// <summary>Work that happens inside a running process, timed there.</summary>
internal static class EngineCases
{
    /// <summary>A whole screening without the runtime's start-up and first compilations: the cost of the work itself.</summary>
    public static double WarmScreening(Bench bench, string region)
    {
        var path = Workload.StudyOf(region, bench.Folder);
        List<double> seconds = [];
        for (var run = 0; run < 2 * bench.Runs; run++)
        {
            var clock = Stopwatch.StartNew();
            ResultFile.ToJson(Screener.Run(StudyFile.Load(path, "screening.cluster_link_m=0")));
            seconds.Add(clock.Elapsed.TotalSeconds);
        }

        return Bench.Median(seconds.Skip(bench.Runs));
    }

    /// <summary>As the viewer does it: one vertex moves, and the study is screened again.</summary>
    public static void Edit(Bench bench, string path)
    {
        var full = bench.Time(bench.Runs, bench.Tool, "screen", path, "--json");
        var study = new PreparedStudy(StudyFile.Load(path));
        var result = Screener.Run(study, null, null, default);
        var edited = study.Data.Routes.Index().MaxBy(route => route.Item.Lines.NumPoints);
        List<double> seconds = [];
        for (var move = 1; move <= 10 * bench.Runs; move++)
        {
            var points = edited.Item.Lines.Copy().Coordinates;
            points[points.Length / 2].Y += 7 * move;
            var clock = Stopwatch.StartNew();
            var moved = Shapes.Factory.CreateLineString(points);
            study = study.WithRoutes([.. study.Data.Routes.Select((route, i) => i == edited.Index ? route with { Lines = moved } : route)]);
            result = Screener.Run(study, result, null, default);
            seconds.Add(clock.Elapsed.TotalSeconds);
        }

        var same = ResultFile.ToJson(result) == ResultFile.ToJson(Screener.Run(new Study(study.Data)));
        Bench.Row("A full run of the study to be edited", full);
        Bench.Row(
            "Screening again after one vertex moves",
            Bench.Median(seconds),
            null,
            $"1/{full.Seconds / Bench.Median(seconds):0} of a full run; {(same ? "the same" : "A DIFFERENT")} result");
    }

    /// <summary>
    /// Along the study's first route, for at most 57 km. Both sides start from people and a kernel, and end with the same number of lines.
    /// </summary>
    public static void Find(Bench bench, string path)
    {
        var study = new PreparedStudy(StudyFile.Load(path, "routing.max_detour=1.1"));
        var (risk, line) = (study.Risk.Base, study.Routes[0].Line);
        var obstacles = new Obstacles(study, risk, study.Risk.Pipe);
        Place Clear(double chainageM, double stepM) => Enumerable.Range(0, 200).Select(i => line.PointAt(chainageM + i * stepM))
            .Select(at => new Place(at.X, at.Y)).First(place => obstacles.Forbids(place) is null);
        Place[] stops = [Clear(0, 50), Clear(Math.Min(line.LengthM, 57_200), -50)];
        var journey = new Journey(stops, 1.1 * Journey.StraightThrough(stops));

        List<double> seconds = [];
        var count = 0;
        for (var run = 0; run < bench.Runs; run++)
        {
            var clock = Stopwatch.StartNew();
            var finder = new PathFinder(Ground.Of(study, risk, obstacles, journey), journey, study.Settings, RouteFinder.Nodes, default);
            count = new TradeOff(finder, journey, study.Settings.Routing, default).Routes(null).Count;
            seconds.Add(clock.Elapsed.TotalSeconds);
        }

        var theirs = RasterSearch(bench, study, risk.Resident.Kernel, journey, count);
        Bench.Row($"SciPy FFT and scikit-image `route_through_array`, {count} routes", theirs, null);
        Bench.Row(
            $"Route search, {count} routes",
            Bench.Median(seconds),
            null,
            $"{theirs / Bench.Median(seconds):0.0} times as fast; {theirs / seconds[0]:0.0} on the first, cold, run");
    }

    private static double RasterSearch(Bench bench, PreparedStudy study, Risk.Kernel kernel, Journey journey, int routes)
    {
        const double CellM = 50;
        var margin = (int)(kernel.ReachM / CellM);
        var people = new Raster(journey.Bounds.Grown(margin * CellM), CellM);
        var residents = study.Population.ResidentsNear(PathFinder.LineOf(journey.Stops), journey.StraightM, _ => CellM);
        foreach (var group in residents.SelectMany(area => area.Groups))
        {
            people.Deposit(group.X, group.Y, group.People);
        }

        var job = Path.Combine(bench.Folder, "search.json");
        File.WriteAllBytes(job + ".people", MemoryMarshal.AsBytes(people.Values.AsSpan()));
        File.WriteAllText(job, JsonSerializer.Serialize(new
        {
            rows = people.Rows,
            columns = people.Columns,
            margin,
            routes,
            kernel = Enumerable.Range(0, margin + 1).Select(cells => kernel.At(Math.Max(cells, 0.35) * CellM)),
            ends = journey.Stops.Select(stop => people.CellOf(stop.X, stop.Y))
                .Select(cell => new[] { cell.Row - margin, cell.Column - margin }),
        }));
        var output = bench.Time(1, bench.Python, Path.Combine(AppContext.BaseDirectory, "raster_search.py"), job, $"{bench.Runs}").Output;
        return JsonElement.Parse(File.ReadAllBytes(output)).GetDouble();
    }
}
