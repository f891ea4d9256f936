using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;
using RouteScreen.Hazards.Consequences;
using RouteScreen.Hazards.Failures;

namespace RouteScreen.Risk.Fn;

/// <summary>A stretch of one pipe that fails at one rate.</summary>
internal sealed record FailingStretch(Interval At, AssessedPipe Pipe, FailureRates Rates);

/// <summary>
/// The accidents along a span of route, for any design of the pipe there. The span is cut at multiples of the step from the route's
/// start, so that overlapping surveys agree. What one failure does is kept, so a design that changes only rates costs little.
/// The line may go on before the route starts, by <paramref name="leadM"/>, and chainage is negative there.
/// </summary>
internal sealed class FnSurvey(
    Centreline line, Interval span, Crowd crowd, HarmLevel level, double stepM, int directions, double leadM = 0,
    CancellationToken cancel = default)
{
    private static readonly ReleaseSize[] Sizes = Enum.GetValues<ReleaseSize>();

    private readonly Dictionary<AssessedPipe, (Releases Releases, Dictionary<int, double[][]> Tallies)> _known = [];

    public Interval Span => span;

    public Crowd Crowd => crowd;

    /// <param name="design">Stretches that cover the span.</param>
    /// <param name="within">A part of the span, if only that is wanted.</param>
    /// <param name="spare">A profile that is finished with, whose memory may be used again.</param>
    public FnProfile Profile(IReadOnlyList<FailingStretch> design, Interval? within = null, FnProfile? spare = null)
    {
        var range = within ?? span;
        var parts = Parts(design, range);
        foreach (var pipe in parts.GroupBy(part => part.Stretch.Pipe))
        {
            var (releases, tallies) = Known(pipe.Key);
            int[] missing = [.. pipe.Select(part => part.Step).Distinct().Where(step => !tallies.ContainsKey(step))];
            foreach (var (step, found) in missing.Zip(OrderedParallel.Map(missing, step => releases.Tallies(Piece(step)), cancel)))
            {
                tallies[step] = found;
            }
        }

        cancel.ThrowIfCancellationRequested();
        var width = parts.Max(part => _known[part.Stretch.Pipe].Tallies[part.Step].Max(tally => tally.Length));
        var length = (parts.Count + 1) * width;
        var sums = spare?.Sums is { } old && old.Length >= length ? old : new double[length + length / 8];
        sums.AsSpan(0, width).Clear();
        foreach (var (i, (step, at, stretch)) in parts.Index())
        {
            var sum = sums.AsSpan((i + 1) * width, width);
            sums.AsSpan(i * width, width).CopyTo(sum);
            foreach (var size in Sizes)
            {
                Tally.AddScaled(sum, _known[stretch.Pipe].Tallies[step][(int)size], stretch.Rates.PerKmYear(size) * at.LengthM / 1000);
            }
        }

        return new FnProfile([range.FromM, .. parts.Select(part => part.At.ToM)], sums, width, stepM);
    }

    /// <summary>The expected casualties a year of each of the crowd's occupants, from part of the span.</summary>
    public double[] Attribute(IReadOnlyList<FailingStretch> design, Interval window)
    {
        var evs = new double[crowd.Occupants.Length];
        var parts = Parts(design, window).ConvertAll(part => (part.Step, part.At, part.Stretch.Rates, Known(part.Stretch.Pipe).Releases));
        var shares = OrderedParallel.Map(
            parts, part => part.Releases.Attribute(Piece(part.Step), size => part.Rates.PerKmYear(size) * part.At.LengthM / 1000), cancel);
        foreach (var (occupant, ev) in shares.SelectMany(share => share))
        {
            evs[occupant] += ev;
        }

        return evs;
    }

    private (Releases Releases, Dictionary<int, double[][]> Tallies) Known(AssessedPipe pipe) =>
        _known.TryGetValue(pipe, out var known) ? known : _known[pipe] = (new Releases(line, crowd, pipe, level, directions), []);

    private Interval Piece(int step) => new Interval(step * stepM, (step + 1) * stepM).Shifted(leadM).ClampedTo(line.Whole);

    /// <summary>A range cut at every step and at every change of design.</summary>
    private List<(int Step, Interval At, FailingStretch Stretch)> Parts(IReadOnlyList<FailingStretch> design, Interval range)
    {
        List<(int, Interval, FailingStretch)> parts = [];
        foreach (var stretch in design)
        {
            var (fromM, toM) = (Math.Max(range.FromM, stretch.At.FromM), Math.Min(range.ToM, stretch.At.ToM));
            for (var step = (int)Math.Floor(fromM / stepM); step * stepM < toM; step++)
            {
                if (new Interval(Math.Max(fromM, step * stepM), Math.Min(toM, (step + 1) * stepM)) is { LengthM: > 0 } at)
                {
                    parts.Add((step, at, stretch));
                }
            }
        }

        return parts;
    }
}
