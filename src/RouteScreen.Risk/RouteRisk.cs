using System.Collections.Concurrent;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;
using RouteScreen.Hazards.Consequences;

namespace RouteScreen.Risk;

/// <summary>A stretch of route that has one transect.</summary>
internal sealed record RiskSection(double FromM, double ToM, RiskModel Model);

/// <summary>
/// A route with a transect for each stretch of it. Sections that share a <see cref="RiskModel"/> object share the work.
/// Each section is taken, for screening, to be a long pipe, and the one that gives the most risk governs:
/// so a short protected length cannot clear what lies beside it.
/// </summary>
internal sealed class RouteRisk
{
    private const double LongestPieceM = 25;
    private const double ShortestPieceM = 2;

    private readonly ConcurrentDictionary<RiskCurve, RouteField> _fields = new();
    private readonly Lazy<int> _pieces;
    private readonly Lazy<double[]?[]> _shares;

    /// <summary>The sections cover the route, in order.</summary>
    public RouteRisk(Centreline line, IReadOnlyList<RiskSection> sections)
    {
        Line = line;
        Sections = [.. sections.Where(section => section.ToM > section.FromM + 1e-6 || sections.Count == 1)];
        Stretches = [.. Sections.Select(section => line.Slice(section.FromM, section.ToM))];
        Models = [.. Sections.Select(section => section.Model).Distinct()];
        ReachM = Models.Max(model => model.Resident.ReachM);
        FarthestM = Models.Max(model => model.ReachM);
        _pieces = new(() =>
        {
            var pieceM = Math.Clamp(Models.Min(model => model.Resident.Kernel.HalfRiskM) / 10, ShortestPieceM, LongestPieceM);
            return Math.Max(1, (int)Math.Ceiling(line.LengthM / pieceM - 1e-6));
        });
        _shares = new(() => [.. Models.Select(SharesOf)]);
    }

    public RouteRisk(Centreline line, RiskModel model)
        : this(line, [new RiskSection(0, line.LengthM, model)])
    {
    }

    public Centreline Line { get; }

    public IReadOnlyList<RiskSection> Sections { get; }

    /// <summary>Each section's own line.</summary>
    public IReadOnlyList<Centreline> Stretches { get; }

    public IReadOnlyList<RiskModel> Models { get; }

    /// <summary>The farthest that risk to residents reaches.</summary>
    public double ReachM { get; }

    /// <summary>The farthest that risk to anyone reaches.</summary>
    public double FarthestM { get; }

    /// <summary>Sums are made for this many equal pieces of the route.</summary>
    public int Pieces => _pieces.Value;

    public double PieceM => Line.LengthM / Pieces;

    /// <summary>The largest cell of spread people that may stand as one point at a distance from the route.</summary>
    public double CellSizeM(double distanceM) => CellSizeM(distanceM, Exposure.Resident);

    public double CellSizeM(double distanceM, Exposure exposure)
    {
        var size = double.MaxValue;
        for (var i = 0; i < Models.Count; i++)
        {
            size = Math.Min(size, Models[i].CurveOf(exposure).Kernel.CellSizeM(distanceM));
        }

        return size;
    }

    /// <summary>Where each section comes closest to a shape, for those within a distance of it.</summary>
    public IEnumerable<(RiskSection Section, Approach Approach)> Approaches(IndexedShape shape, double withinM)
    {
        for (var i = 0; i < Sections.Count; i++)
        {
            if (Stretches[i].Nearest(shape, withinM) is { } near)
            {
                yield return (Sections[i], near with { ChainageM = near.ChainageM + Sections[i].FromM });
            }
        }
    }

    /// <summary>
    /// The screening risk at a point <paramref name="distanceM"/> from the route, were it <paramref name="nearerByM"/> nearer:
    /// the greatest of each section's transect at that section's distance.
    /// </summary>
    public double ScreeningRisk(double x, double y, double distanceM, double nearerByM = 0, Exposure exposure = Exposure.Resident)
    {
        double risk = 0;
        for (var i = 0; i < Sections.Count; i++)
        {
            var curve = Sections[i].Model.CurveOf(exposure);
            if (Sections.Count == 1)
            {
                return curve.At(distanceM - nearerByM);
            }

            var withinM = curve.ReachM + nearerByM;
            var leastM = Math.Sqrt(Stretches[i].Bounds.DistanceSquared(x, y));
            if (leastM <= withinM && curve.At(leastM - nearerByM) > risk && Stretches[i].Nearest(x, y, withinM) is { } near)
            {
                risk = Math.Max(risk, curve.At(near.DistanceM - nearerByM));
            }
        }

        return risk;
    }

    /// <summary>The true risk to a resident at a point, from the whole route with its bends, ends and sections.</summary>
    public double TrueRisk(double x, double y) => TotalEv([new Group(x, y, 1, 0)]);

    /// <summary>The expected casualties a year among some residents, from the whole route, by the transect's own kernel.</summary>
    public double TotalEv(List<Group> groups) => Models is [var only]
        ? FieldOf(only.Resident).Add(groups)
        : ByPiece(model => Sum(groups, model.Resident)).Sum();

    /// <summary>The groups' expected casualties a year from each piece of the route, by <see cref="RiskModel.ForSums"/>.</summary>
    public double[] EvByPiece(List<Group> groups, Exposure exposure = Exposure.Resident, Period? period = null) =>
        ByPiece(model => Sum(groups, model.ForSums(exposure, period)));

    /// <summary>Gives each piece the EV of its own model, from what each model would give if the whole route had it.</summary>
    public double[] ByPiece(Func<RiskModel, double[]> evOf)
    {
        double[]? total = null;
        foreach (var (model, shares) in Models.Zip(_shares.Value))
        {
            var ev = evOf(model);
            for (var i = 0; i < ev.Length; i++)
            {
                ev[i] = Math.Max(0, ev[i]) * (shares?[i] ?? 1) + (total?[i] ?? 0);
            }

            total = ev;
        }

        return total ?? [];
    }

    /// <summary>A stretch as a route of its own.</summary>
    public RouteRisk Slice(double fromM, double toM) => new(Line.Slice(fromM, toM), [
        .. Sections.Where(section => section.ToM > fromM && section.FromM < toM)
            .Select(section => section with { FromM = Math.Max(section.FromM, fromM) - fromM, ToM = Math.Min(section.ToM, toM) - fromM })]);

    private RouteField FieldOf(RiskCurve curve) => _fields.GetOrAdd(curve, _ => new RouteField(Line, curve.Kernel, Pieces));

    private double[] Sum(List<Group> groups, RiskCurve curve)
    {
        var ev = new double[Pieces];
        if (curve.Peak > 0)
        {
            FieldOf(curve).Add(groups, ev);
        }

        return ev;
    }

    /// <summary>The share of each piece that has a model; null if the whole route has it.</summary>
    private double[]? SharesOf(RiskModel model)
    {
        if (Models.Count == 1)
        {
            return null;
        }

        var shares = new double[Pieces];
        var pieceM = PieceM;
        foreach (var section in Sections.Where(section => section.Model == model))
        {
            for (var i = (int)(section.FromM / pieceM); i < Pieces && i * pieceM < section.ToM; i++)
            {
                shares[i] += Math.Max(0, Math.Min(section.ToM / pieceM, i + 1) - Math.Max(section.FromM / pieceM, i));
            }
        }

        return shares;
    }
}
