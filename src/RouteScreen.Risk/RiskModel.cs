using System.Collections.Concurrent;
using RouteScreen.Hazards;
using RouteScreen.Hazards.Consequences;

namespace RouteScreen.Risk;

/// <summary>A transect made ready for use: a <see cref="RiskCurve"/> for each of its columns.</summary>
internal sealed class RiskModel
{
    /// <summary>A table that ends above this risk is continued down to it.</summary>
    public const double DefaultFloor = 1e-12;

    public const double DefaultLongestTailM = 20_000;

    private readonly Dictionary<Exposure, RiskCurve> _curves;
    private readonly ConcurrentDictionary<(Exposure, Period?), Lazy<RiskCurve?>> _forSums = new();
    private Func<Exposure, Period?, RiskCurve?>? _byPeriod;

    private RiskModel(Dictionary<Exposure, RiskCurve> curves, double tailShare, IReadOnlyList<Notice> notices) =>
        (_curves, TailShare, Notices) = (curves, tailShare, notices);

    public RiskCurve Resident => _curves[Exposure.Resident];

    /// <summary>The share of a resident's integrated risk that lies beyond the table's last row.</summary>
    public double TailShare { get; }

    public IReadOnlyList<Notice> Notices { get; }

    /// <summary>The farthest that any column reaches.</summary>
    public double ReachM => _curves.Values.Max(curve => curve.ReachM);

    /// <summary>Null when the transect lacks that column.</summary>
    public RiskCurve? this[Exposure exposure] => _curves.GetValueOrDefault(exposure);

    /// <summary>Only the built-in models can tell day from night.</summary>
    public bool KnowsPeriods => _byPeriod is not null;

    /// <summary>An exposure's column, or the resident's in place of a missing one.</summary>
    public RiskCurve CurveOf(Exposure exposure) => this[exposure] ?? Resident;

    /// <summary>
    /// The curve whose kernel is summed along a route, for someone who is always there, or as if it were always day or night.
    /// Under an uneven wind rose it is above the transect, since a bend or an end can put anyone straight downwind.
    /// </summary>
    public RiskCurve ForSums(Exposure exposure, Period? period = null) =>
        _forSums.GetOrAdd((exposure, period), _ => new(() => _byPeriod?.Invoke(exposure, period))).Value ?? CurveOf(exposure);

    /// <param name="byPeriod">Gives <see cref="ForSums"/>, or null where that is the column itself.</param>
    public RiskModel WithPeriods(Func<Exposure, Period?, RiskCurve?> byPeriod) => new(_curves, TailShare, Notices) { _byPeriod = byPeriod };

    /// <summary>Folds a two-sided table, takes the envelope of one that rises, and continues one that stops short.</summary>
    /// <param name="table">The rows.</param>
    /// <param name="factor">The multiple of the resident column that stands for a missing one, if any.</param>
    /// <param name="floor">The risk at which a continued tail ends.</param>
    /// <param name="longestTailM">A tail that would pass this distance is refused.</param>
    public static RiskModel From(
        TransectTable table, Func<Exposure, double?>? factor = null, double floor = DefaultFloor, double longestTailM = DefaultLongestTailM)
    {
        List<Notice> notices = [];
        var curves = new Dictionary<Exposure, RiskCurve>();
        foreach (var exposure in Enum.GetValues<Exposure>())
        {
            if (table.Columns.TryGetValue(exposure, out var risks))
            {
                var column = $"{table.Origin}, column {SettingKey.SnakeCase(exposure.ToString())}";
                var rows = Envelope(Fold(table.DistanceM, risks, column), column, notices);
                curves[exposure] = Close(rows, floor, longestTailM, column);
            }
            else if (factor?.Invoke(exposure) is { } times)
            {
                curves[exposure] = curves[Exposure.Resident].Times(times);
            }
        }

        var resident = curves[Exposure.Resident];
        var lastRowM = table.DistanceM.Max(Math.Abs);
        var tailShare = resident.Peak > 0 && resident.ReachM > lastRowM ? resident.Beyond(lastRowM) / resident.Beyond(0) : 0;
        if (tailShare > 0.05)
        {
            notices.Add(Notice.Decisive(
                NoticeCode.TransectTail,
                $"{table.Origin} stops at {Figures.Metres(lastRowM)} "
                + $"and is continued on its last slope to {Figures.Metres(resident.ReachM)}. "
                + Invariant($"That tail holds {tailShare * 100:0}% of the integrated risk: ask for a longer table.")));
        }

        return new RiskModel(curves, tailShare, notices);
    }

    /// <summary>An imported transect at a multiple of the failure rate.</summary>
    public RiskModel Times(double factor) =>
        factor == 1 ? this : new(_curves.ToDictionary(column => column.Key, column => column.Value.Times(factor)), TailShare, Notices);

    private static List<Row> Fold(double[] distances, double[] risks, string column)
    {
        var rows = distances.Zip(risks, (distance, risk) => new Row(distance, risk)).ToList();
        if (rows.FindIndex(row => !double.IsFinite(row.DistanceM) || row.Risk is not (>= 0 and <= 1)) is >= 0 and var bad)
        {
            throw new InputException(Invariant($"{column}: the risk at {rows[bad].DistanceM} m is {rows[bad].Risk}. ")
                + "Give a yearly chance from 0 to 1, such as 6e-8.");
        }

        var sides = new[] { rows.FindAll(row => row.DistanceM >= 0), rows.FindAll(row => row.DistanceM <= 0) }
            .Where(side => side.Exists(row => row.DistanceM != 0))
            .Select(side =>
                side.GroupBy(row => Math.Abs(row.DistanceM), row => row.Risk)
                    .Select(same => new Row(same.Key, same.Max()))
                    .OrderBy(row => row.DistanceM)
                    .ToList())
            .ToList();
        if (sides.Count == 0 || sides.TrueForAll(side => side.Count < 2))
        {
            throw new InputException($"{column}: a transect needs rows at two or more distances.");
        }

        // The two sides may be tabulated at different distances, so each is read at the other's.
        return [.. sides.SelectMany(side => side).Select(row => row.DistanceM).Distinct().Order()
            .Select(distance => new Row(distance, sides.Max(side => Read(side, distance))))];
    }

    private static double Read(List<Row> side, double distanceM)
    {
        var next = side.BinarySearch(new Row(distanceM, 0), Row.ByDistance);
        if (next >= 0 || ~next == 0 || side.Count == 1)
        {
            return side[Math.Max(next, 0)].Risk;
        }

        // Past its last row a side goes on falling at its last slope, as the whole table would.
        next = Math.Min(~next, side.Count - 1);
        var (a, b) = (side[next - 1], side[next]);
        var share = (distanceM - a.DistanceM) / (b.DistanceM - a.DistanceM);
        return share > 1 && (b.Risk == 0 || b.Risk >= a.Risk) ? b.Risk
            : a.Risk == 0 || b.Risk == 0 ? double.Lerp(a.Risk, b.Risk, share)
            : a.Risk * Math.Pow(b.Risk / a.Risk, share);
    }

    private static List<Row> Envelope(List<Row> rows, string column, List<Notice> notices)
    {
        double? risesAt = null;
        for (var i = rows.Count - 2; i >= 0; i--)
        {
            if (rows[i].Risk < rows[i + 1].Risk)
            {
                risesAt = rows[i].Risk < rows[i + 1].Risk * (1 - 1e-9) ? rows[i].DistanceM : risesAt;
                rows[i] = rows[i] with { Risk = rows[i + 1].Risk };
            }
        }

        if (risesAt is { } distance)
        {
            notices.Add(Notice.Note(
                NoticeCode.TransectRises,
                $"{column} rises beyond {Figures.Metres(distance)}. "
                + "Its envelope is used: at each distance, the highest risk there or farther out."));
        }

        return rows;
    }

    private static RiskCurve Close(List<Row> rows, double floor, double longestTailM, string column)
    {
        if (rows[^1] is var last && last.Risk > floor)
        {
            var fallPerM = Math.Log(rows[^2].Risk / last.Risk) / (last.DistanceM - rows[^2].DistanceM);
            var reach = last.DistanceM + Math.Log(last.Risk / floor) / fallPerM;
            if (!(reach <= longestTailM))
            {
                throw new InputException($"{column} ends at {Figures.Risk(last.Risk)} at {Figures.Metres(last.DistanceM)}, "
                    + $"and falls too slowly to reach {Figures.Risk(floor)} within {Figures.Kilometres(longestTailM)}. "
                    + "Add a closing row: the distance at which the risk is 0.");
            }

            rows.Add(new Row(reach, floor));
        }

        if (rows[0].DistanceM > 0)
        {
            rows.Insert(0, rows[0] with { DistanceM = 0 });
        }

        var used = rows.FindIndex(row => row.Risk == 0) is >= 0 and var zero ? rows[..(zero + 1)] : rows;
        return new RiskCurve([.. used.Select(row => row.DistanceM)], [.. used.Select(row => row.Risk)]);
    }

    private sealed record Row(double DistanceM, double Risk)
    {
        public static Comparer<Row> ByDistance { get; } = Comparer<Row>.Create((a, b) => a.DistanceM.CompareTo(b.DistanceM));
    }
}
