using SkiaSharp;

namespace RouteScreen.Reporting.Maps;

/// <summary>Gathers the labels of every layer, then writes the weightiest that fit without touching.</summary>
internal sealed class LabelSheet(SKRect frame)
{
    private const int LongestText = 46;
    private const int LongestLine = 21;
    private const int MostTried = 1500;

    private readonly List<MapLabel> _labels = [];
    private readonly List<SKRect> _taken = [];

    public SKRect Frame => frame;

    public void Add(MapLabel label) => _labels.Add(label);

    /// <summary>Keeps labels off a marker.</summary>
    public void Reserve(SKPoint at, double size)
    {
        if (size > 0 && _taken.Count < MostTried)
        {
            _taken.Add(SKRect.Inflate(SKRect.Create(at, SKSize.Empty), (float)size / 2, (float)size / 2));
        }
    }

    /// <summary>Takes a box for something that is written at once, if it is in the frame and free.</summary>
    public bool TryTake(SKRect box)
    {
        var isFree = frame.Contains(box) && !_taken.Exists(box.IntersectsWith);
        if (isFree)
        {
            _taken.Add(box);
        }

        return isFree;
    }

    public void Draw(SKCanvas canvas)
    {
        var written = new HashSet<string>();
        var room = (int)(frame.Width * frame.Height / 12_000);
        foreach (var label in _labels.OrderByDescending(label => label.Weight).Take(MostTried))
        {
            if (room <= 0)
            {
                break;
            }

            if (!written.Contains(label.Text) && TryWrite(canvas, label))
            {
                written.Add(label.Text);
                written.Add(label.AlsoNames ?? label.Text);
                room -= label.IsKey || label.Text.Length <= 3 ? 0 : label.Leader ? 3 : 1;
            }
        }
    }

    /// <summary>A long name is broken at the space nearest its middle.</summary>
    private static string[] Lines(string name)
    {
        var text = (name.Length > LongestText ? name[..(LongestText - 1)].TrimEnd() + "…" : name).ReplaceLineEndings(" ");
        var space = Enumerable.Range(0, text.Length).Where(place => text[place] == ' ').OrderBy(place => Math.Abs(2 * place - text.Length))
            .FirstOrDefault();
        return text.Length <= LongestLine || space == 0 ? [text] : [text[..space], text[(space + 1)..]];
    }

    private bool TryWrite(SKCanvas canvas, MapLabel label)
    {
        var (lines, leading) = (Lines(label.Text), (float)label.Size + 1);
        using var font = Lettering.Font(label.Size, label.Bold);
        var size = new SKSize(lines.Max(line => font.MeasureText(line)) + 4, lines.Length * leading + 2);
        double[] gaps = label.IsKey ? [label.Gap, 2 * label.Gap, 3 * label.Gap] : [label.Gap];
        var tries = from place in label.Places from gap in gaps from box in Boxes(place, size, (float)gap) select (place, box);
        foreach (var (place, box) in tries)
        {
            if (frame.Contains(box) && !_taken.Exists(box.IntersectsWith))
            {
                _taken.Add(SKRect.Inflate(box, 4, 3));
                if (label.Leader)
                {
                    using var pen = Pens.Stroke(label.Colour, 1);
                    canvas.DrawLine(place, new SKPoint(Math.Clamp(place.X, box.Left, box.Right),
                        Math.Clamp(place.Y, box.Top, box.Bottom)), pen);
                }

                foreach (var (row, line) in lines.Index())
                {
                    Lettering.Write(canvas, line, new SKPoint(box.MidX - font.MeasureText(line) / 2, box.Top + (row + 1) * leading - 1),
                        font, label.Colour);
                }

                return true;
            }
        }

        return false;
    }

    private static IEnumerable<SKRect> Boxes(SKPoint at, SKSize size, float gap)
    {
        if (gap == 0)
        {
            yield return SKRect.Create(new SKPoint(at.X - size.Width / 2, at.Y - size.Height / 2), size);
            gap = 12;
        }

        yield return SKRect.Create(new SKPoint(at.X - size.Width / 2, at.Y + gap), size);
        yield return SKRect.Create(new SKPoint(at.X - size.Width / 2, at.Y - gap - size.Height), size);
        yield return SKRect.Create(new SKPoint(at.X + gap, at.Y - size.Height / 2), size);
        yield return SKRect.Create(new SKPoint(at.X - gap - size.Width, at.Y - size.Height / 2), size);
    }
}

/// <param name="Text">Written once, however many shapes bear it.</param>
/// <param name="Places">Where it may go, best first.</param>
/// <param name="Weight">Heavier labels are placed first.</param>
internal sealed record MapLabel(string Text, IReadOnlyList<SKPoint> Places, double Weight)
{
    /// <summary>Another name that need not be written once this is.</summary>
    public string? AlsoNames { get; init; }

    /// <summary>How far it keeps from its place. 0 centres it there.</summary>
    public double Gap { get; init; }

    public double Size { get; init; } = 11;

    public bool Bold { get; init; }

    /// <summary>A stroke ties it to its place, so that it is plain which of several lines it names.</summary>
    public bool Leader { get; init; }

    /// <summary>The text refers to it, so it may go further off to find room, and takes none of the names' share.</summary>
    public bool IsKey { get; init; }

    public string Colour { get; init; } = Palette.Ink;
}
