using System.Text.Json;

namespace RouteScreen.Benchmarks;

/// <summary>The installed tool, timed as a whole process.</summary>
internal static class ProcessCases
{
    private static readonly string[] Unclustered = ["--set", "screening.cluster_link_m=0"];

    public static void Screen(Bench bench, string region, string? baseline)
    {
        // The three take turns, so that a machine whose speed drifts treats them alike.
        var rounds = Enumerable.Range(0, bench.Runs).Select(_ => (
            Ours: bench.Time(3, bench.Tool, [.. Screening(region), .. Unclustered]),
            Clustered: bench.Time(3, bench.Tool, Screening(region)),
            Theirs: baseline is null ? null : bench.Time(1, bench.Python, [baseline, .. Layers(region)]))).ToList();
        var ours = Bench.Median([.. rounds.Select(round => round.Ours)]);
        var clustered = Bench.Median([.. rounds.Select(round => round.Clustered)]);
        var theirs = baseline is null ? null : Bench.Median([.. rounds.Select(round => round.Theirs).OfType<Measured>()]);
        if (theirs is not null)
        {
            Bench.Row("GeoPandas baseline", theirs);
        }

        Bench.Row("`screen`, no clustering", ours, theirs is null ? ""
            : $"{theirs.Seconds / ours.Seconds:0.0} times as fast, in {ours.Megabytes / theirs.Megabytes:0.00} of the memory; "
                + $"{Differences(theirs.Output, ours.Output)}");
        Bench.Row("`screen`, with clustering", clustered, $"{clustered.Seconds / ours.Seconds:0.00} of the time without");
        var warm = EngineCases.WarmScreening(bench, region);
        Bench.Row("The same files, loaded and screened again in a running process", warm, null, $"{warm / ours.Seconds:0.00} of `screen`");
        var start = bench.Time(bench.Runs, bench.Tool, "--version");
        var bytes = bench.Time(bench.Runs, "sha256sum", [.. Layers(region).Where(File.Exists)]);
        Bench.Row(
            "Floor: start-up, and reading the bytes for a checksum",
            start.Seconds + bytes.Seconds,
            start.Megabytes,
            $"{(start.Seconds + bytes.Seconds) / ours.Seconds:0.00} of `screen`");
    }

    public static void Scale(Bench bench)
    {
        var (small, large) = (At(1, bench.Runs), At(10, 1));
        Bench.Row(
            "Scale 10",
            large,
            $"{large.Seconds / small.Seconds:0.0} times the time of scale 1, {large.Megabytes / small.Megabytes:0.0} times the memory");

        Measured At(int scale, int runs) =>
            bench.Time(
                runs, bench.Tool, [.. Screening(Workload.Region(Path.Combine(bench.Folder, $"scale-{scale}"), scale)), .. Unclustered]);
    }

    /// <summary>Each is timed at full and at quarter size: linear work takes at most 4 times as long, and quadratic work 16.</summary>
    public static void Shapes(Bench bench)
    {
        var region = Workload.Region(Path.Combine(bench.Folder, "scale-1"), 1);
        string[] straight = ["--routes", Workload.Straight(bench.Folder)];
        Case(
            "A route of 500,000 vertices", 500_000, size => ["--routes", Workload.DenseRoute(bench.Folder, size), .. Layers(region)[2..6]]);
        Case(
            "A city outline of 100,000 vertices",
            100_000,
            size => [.. straight, "--areas", Workload.City(bench.Folder, size), .. Layers(region)[4..6]]);
        Case("200,000 touching census zones", 200_000, size => [.. straight, "--census", Workload.Census(bench.Folder, size)]);

        void Case(string name, int size, Func<int, string[]> layers)
        {
            Measured At(int count) =>
                bench.Time(1, bench.Tool, ["screen", "--json", "--crs", "EPSG:27700", .. layers(count), .. Layers(region)[6..]]);
            var (quarter, full) = (At(size / 4), At(size));
            Bench.Row(name, full, $"{full.Seconds / quarter.Seconds:0.0} times the time of a quarter as many");
        }
    }

    public static void National(Bench bench, string? folder, string region)
    {
        if (folder is null)
        {
            return;
        }

        string[] network =
        [
            "--json", "--routes", Path.Combine(folder, "nts_gas_pipelines_P0801.geojson"),
            "--transect", Path.Combine(region, "transect.csv"),
            "--set", "pipeline={ substance = 'natural-gas', diameter_mm = 900, wall_mm = 15.9, pressure_barg = 70, grade = 'X65' }",
        ];
        (string Name, string[] Flags)[] populations =
        [
            ("35,672 census polygons",
                ["--census", Path.Combine(folder, "lsoa2021_population_shp.zip"), "--set", "census.columns.people=Total"]),
            ("1.68 million postcodes",
                [
                    "--dwellings", Path.Combine(folder, "codepoint_open_2014.csv.gz"),
                    "--crs", "EPSG:27700", "--set", "screening.occupancy=36",
                ]),
        ];
        foreach (var (name, flags) in populations)
        {
            foreach (var command in new[] { "screen", "classify" })
            {
                Bench.Row($"British gas network, {name}: `{command}`", bench.Time(1, bench.Tool, [command, .. network, .. flags]));
            }
        }
    }

    private static string[] Layers(string region) =>
    [
        "--routes", Path.Combine(region, "routes.geojson"), "--areas", Path.Combine(region, "areas.geojson"),
        "--dwellings", Path.Combine(region, "dwellings.csv"), "--transect", Path.Combine(region, "transect.csv"),
    ];

    private static string[] Screening(string region) => ["screen", "--json", "--crs", "EPSG:27700", .. Layers(region)];

    private static string Differences(string theirs, string ours)
    {
        var routes = Routes(theirs).Zip(Routes(ours)).ToList();
        double Worst(Func<JsonElement, JsonElement> figure) =>
            routes.Max(pair => Math.Abs(figure(pair.Second).GetDouble() / figure(pair.First).GetDouble() - 1));
        return $"total EV within {Worst(route => route.GetProperty("total_ev")):P1}, "
            + $"worst kilometre within {Worst(route => route.GetProperty("worst_km").GetProperty("ev")):P1}";

        static IEnumerable<JsonElement> Routes(string path) =>
            JsonElement.Parse(File.ReadAllBytes(path)).GetProperty("routes").EnumerateArray();
    }
}
