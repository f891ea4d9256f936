using RouteScreen.Hazards.Consequences;

namespace RouteScreen.Analysis;

/// <summary>The parts of a result that have no field in result.json, as they are saved. Long series are in columns of one length.</summary>
internal sealed record SavedFigures
{
    public IReadOnlyList<SavedProfile> Profiles { get; init; } = [];

    public IReadOnlyList<SavedStretch> Stretches { get; init; } = [];

    /// <summary>One for each development.</summary>
    public IReadOnlyList<ExactShape> Developments { get; init; } = [];

    /// <summary>One for each diversion; empty where none cleared the stretch.</summary>
    public IReadOnlyList<ExactShape> Diversions { get; init; } = [];

    /// <summary>The start, waypoints and end of a search.</summary>
    public IReadOnlyList<ExactShape> Stops { get; init; } = [];

    public IReadOnlyList<ModelFigure> Release { get; init; } = [];

    public IReadOnlyList<HazardDistance> Hazards { get; init; } = [];

    public static double[] Column<T>(IReadOnlyList<T> rows, Func<T, double> value)
    {
        var column = new double[rows.Count];
        for (var row = 0; row < column.Length; row++)
        {
            column[row] = value(rows[row]);
        }

        return column;
    }
}

/// <summary>A route's rolling EV, and its ground level, which is NaN where it is unknown.</summary>
internal sealed record SavedProfile(
    string Route, double[] FromM, double[] ToM, double[] Ev, double[] CombinedEv, double[] ChainageM, double[] ElevationM);

/// <summary>What lies behind one stretch's FN curve. It has one set of mitigated windows for each option that was tried.</summary>
internal sealed record SavedStretch(
    string Route, double FromM, double ReachM, SavedWindows Windows, IReadOnlyList<SavedWindows> Mitigated, SavedSquares Squares);

internal sealed record SavedWindows(double[] FromM, double[] ToM, double[] Ev, double[] Ratio, double[] N);

internal sealed record SavedSquares(double[] West, double[] South, double[] East, double[] North, double[] Ev);
