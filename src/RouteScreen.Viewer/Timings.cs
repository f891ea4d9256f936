using System.Collections.Concurrent;
using System.Diagnostics;

namespace RouteScreen.Viewer;

/// <summary>With ROUTESCREEN_TIMES set, writes a line to standard error for each hundred frames and each repaint or run.</summary>
internal static class Timings
{
    private static readonly bool Wanted = !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("ROUTESCREEN_TIMES"));
    private static readonly ConcurrentQueue<double> Frames = new();

    public static void Frame(long started)
    {
        if (!Wanted)
        {
            return;
        }

        Frames.Enqueue(Stopwatch.GetElapsedTime(started).TotalMilliseconds);
        if (Frames.Count >= 100 && Frames.Order().ToArray() is var times)
        {
            Frames.Clear();
            Console.Error.WriteLine(Invariant($"100 map frames: median {times[50]:0.0} ms, 95th percentile {times[94]:0.0} ms, worst {times[^1]:0.0} ms"));
        }
    }

    public static void Background(string work, long started)
    {
        if (Wanted)
        {
            Console.Error.WriteLine(Invariant($"{work}: {Stopwatch.GetElapsedTime(started).TotalMilliseconds:0} ms"));
        }
    }
}
