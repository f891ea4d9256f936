using NetTopologySuite.Geometries;
using NetTopologySuite.LinearReferencing;
using SkiaSharp;

namespace RouteScreen.Reporting.Maps;

/// <summary>A marker for each finding, whose shape as well as its colour gives the verdict.</summary>
internal sealed class FindingLayer : DrawnLayer
{
    private const string AcceptedColour = "#5A3D99";
    private const double SharedLabelPixels = 15;
    private const double NumberWeight = 3e6;

    private readonly (PlacedFinding Placed, int? Number)[] _findings;

    /// <param name="findings">The findings to mark.</param>
    /// <param name="numbers">The number that the report gives to each that it lists.</param>
    public FindingLayer(IEnumerable<PlacedFinding> findings, IReadOnlyDictionary<PlacedFinding, int>? numbers = null)
        : base("Findings", MapLevel.Markers)
    {
        int? NumberOf(PlacedFinding placed) => numbers is not null && numbers.TryGetValue(placed, out var number) ? number : null;
        _findings = [.. findings.Select(placed => (placed, NumberOf(placed)))
            .OrderBy(each => (each.Item2 is not null, each.placed.Finding.Tone))];
        Legend = [.. _findings.Select(each => each.Placed.Finding).OrderByDescending(finding => finding.Tone).Select(SymbolOf).Distinct()
            .Select(symbol => new LegendEntry(symbol, Dimension.Point))];
    }

    public static Symbol SymbolOf(ShownFinding finding) => finding.IsAccepted
        ? new Symbol("Accepted, not cleared", AcceptedColour) { Marker = Marker.Square, Size = 11 }
        : SymbolOf(finding.Tone);

    public static Symbol SymbolOf(Tone tone) => tone switch
    {
        Tone.Bad => new Symbol("Needs action", Palette.Of(tone)) { Marker = Marker.Triangle, Size = 13 },
        Tone.Caution => new Symbol("Worth a look", Palette.Of(tone)) { Marker = Marker.Diamond, Size = 10 },
        Tone.Good => new Symbol("Passes", Palette.Of(tone)) { Size = 7 },
        _ => new Symbol("For information", Palette.Of(tone)) { Size = 6 },
    };

    /// <summary>The findings whose markers are under a point, nearest first.</summary>
    public IEnumerable<PlacedFinding> Near(Coordinate point, MapView view) =>
        _findings.Select(each => each.Placed).Reverse().Where(placed => placed.At.Distance(point) <= 11 * view.MetresPerPixel)
            .OrderBy(placed => Math.Round(placed.At.Distance(point) / view.MetresPerPixel / 4));

    public override void Draw(SKCanvas canvas, MapView view, LabelSheet labels)
    {
        var (ground, drawn) = (view.Ground(10), new HashSet<(int, int, string)>());
        foreach (var (placed, _) in _findings.Where(each => ground.Contains(each.Placed.At)))
        {
            var (at, symbol) = (view.ToScreen(placed.At), SymbolOf(placed.Finding));
            symbol = view.MetresPerPixel > 50 ? symbol with { Size = 0.8 * symbol.Size } : symbol;
            if (drawn.Add(((int)(at.X / 6), (int)(at.Y / 6), symbol.Label)))
            {
                Pens.Mark(canvas, at, symbol);
                labels.Reserve(at, symbol.Size);
            }
        }

        AddNumbers(view, labels);
    }

    /// <summary>Markers that touch share one label, since there would be no room for each to have its own.</summary>
    private void AddNumbers(MapView view, LabelSheet labels)
    {
        List<(SKPoint At, Tone Tone, List<int> Numbers)> groups = [];
        foreach (var (placed, number) in _findings.Where(each => each.Number is not null).OrderBy(each => each.Number))
        {
            var at = view.ToScreen(placed.At);
            if (groups.Find(group => SKPoint.Distance(group.At, at) < SharedLabelPixels).Numbers is { } near)
            {
                near.Add(number.GetValueOrDefault());
            }
            else if (labels.Frame.Contains(at))
            {
                groups.Add((at, placed.Finding.Tone, [number.GetValueOrDefault()]));
            }
        }

        foreach (var (at, tone, numbers) in groups)
        {
            labels.Add(new MapLabel(string.Join(", ", numbers.Select(number => Invariant($"{number}"))), [at], NumberWeight - numbers[0])
            {
                Gap = 15,
                Bold = true,
                Leader = true,
                IsKey = true,
                Colour = tone == Tone.Bad ? Palette.Of(tone) : Palette.Ink,
            });
        }
    }
}

/// <summary>A finding with its shape made and its marker placed.</summary>
internal sealed class PlacedFinding
{
    public PlacedFinding(ShownFinding finding)
    {
        (Finding, Shape) = (finding, finding.Shape());
        At = finding.At is var (x, y) ? new Coordinate(x, y)
            : Shape is LineString { IsEmpty: false } line ? new LengthIndexedLine(line).ExtractPoint(line.Length / 2)
            : Shape.InteriorPoint.Coordinate ?? new Coordinate();
    }

    public ShownFinding Finding { get; }

    public Shape Shape { get; }

    public Coordinate At { get; }
}
