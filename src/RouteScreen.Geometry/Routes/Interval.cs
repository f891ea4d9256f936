namespace RouteScreen.Geometry.Routes;

/// <summary>A stretch of chainage, both ends included.</summary>
internal readonly record struct Interval(double FromM, double ToM)
{
    public double LengthM => ToM - FromM;

    public double MiddleM => (FromM + ToM) / 2;

    public bool Contains(double chainageM) => chainageM >= FromM && chainageM <= ToM;

    public bool Touches(Interval other) => other.FromM <= ToM && other.ToM >= FromM;

    public Interval Grown(double byM) => new(FromM - byM, ToM + byM);

    public Interval Shifted(double byM) => new(FromM + byM, ToM + byM);

    /// <summary>The part inside another stretch. If there is none, it is that stretch's nearer end.</summary>
    public Interval ClampedTo(Interval bounds) =>
        new(Math.Clamp(FromM, bounds.FromM, bounds.ToM), Math.Clamp(ToM, bounds.FromM, bounds.ToM));

    /// <summary>Grown about its middle to a least length, and slid back inside a route where it overhangs.</summary>
    public Interval AtLeast(double lengthM, double routeLengthM)
    {
        if (LengthM >= lengthM)
        {
            return this;
        }

        var from = Math.Clamp(MiddleM - lengthM / 2, 0, Math.Max(0, routeLengthM - lengthM));
        return new Interval(from, Math.Min(from + lengthM, routeLengthM));
    }

    /// <summary>The union, in order. Stretches no more than <paramref name="gapM"/> apart become one.</summary>
    public static List<Interval> Merge(IEnumerable<Interval> intervals, double gapM = 1e-6)
    {
        List<Interval> sorted = [.. intervals], merged = [];
        sorted.Sort((a, b) => a.FromM.CompareTo(b.FromM));
        foreach (var next in sorted)
        {
            if (merged.Count > 0 && next.FromM <= merged[^1].ToM + gapM)
            {
                merged[^1] = merged[^1] with { ToM = Math.Max(merged[^1].ToM, next.ToM) };
            }
            else
            {
                merged.Add(next);
            }
        }

        return merged;
    }

    /// <summary>As <see cref="Merge"/>, keeping the items of each merged stretch in order of chainage.</summary>
    public static List<Run<T>> Runs<T>(IEnumerable<T> items, Func<T, Interval> stretchOf, double gapM = 1e-6)
    {
        List<Run<T>> runs = [];
        foreach (var item in items.OrderBy(item => stretchOf(item).FromM))
        {
            var next = stretchOf(item);
            if (runs.Count == 0 || next.FromM > runs[^1].Stretch.ToM + gapM)
            {
                runs.Add(new Run<T>(next, []));
            }

            runs[^1] = runs[^1] with { Stretch = runs[^1].Stretch with { ToM = Math.Max(runs[^1].Stretch.ToM, next.ToM) } };
            runs[^1].Items.Add(item);
        }

        return runs;
    }

    /// <summary>What is left of this stretch without the others.</summary>
    public List<Interval> Without(IEnumerable<Interval> others)
    {
        List<Interval> left = [];
        var from = FromM;
        foreach (var cut in Merge(others.Where(Touches)).Append(new Interval(ToM, ToM)))
        {
            if (cut.FromM > from + 1e-6)
            {
                left.Add(new Interval(from, cut.FromM));
            }

            from = Math.Max(from, cut.ToM);
        }

        return left;
    }
}

internal sealed record Run<T>(Interval Stretch, List<T> Items);
