using System.Diagnostics;

namespace RouteScreen.Viewer;

/// <summary>With ROUTESCREEN_TIMES set, writes a line to standard error for each hundred frames and each repaint or run.</summary>
internal static class Timings
{
    private static readonly bool Wanted = !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("ROUTESCREEN_TIMES"));
    private static readonly List<(long Started, double Ms)> Frames = [];

    /// <summary>From the rendering thread alone.</summary>
    public static void Frame(long started)
    {
        if (!Wanted)
        {
            return;
        }

        Frames.Add((started, Stopwatch.GetElapsedTime(started).TotalMilliseconds));
        if (Frames.Count == 100)
        {
            var gaps = Frames.Zip(Frames.Skip(1), (one, next) => Stopwatch.GetElapsedTime(one.Started, next.Started).TotalMilliseconds);
            Console.Error.WriteLine($"100 map frames: drawing {Spread(Frames.Select(frame => frame.Ms))}; frame to frame {Spread(gaps)}");
            Frames.Clear();
        }

        static string Spread(IEnumerable<double> times) =>
            times.Order().ToArray() is var sorted ? Invariant($"median {sorted[50]:0.0} ms, 95th percentile {sorted[94]:0.0} ms") : "";
    }

    public static void Background(string work, long started)
    {
        if (Wanted)
        {
            Console.Error.WriteLine(Invariant($"{work}: {Stopwatch.GetElapsedTime(started).TotalMilliseconds:0} ms"));
        }
    }
}
