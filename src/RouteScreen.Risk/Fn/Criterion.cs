using System.Globalization;
using RouteScreen.Hazards.Consequences;

namespace RouteScreen.Risk.Fn;

/// <summary>A line on the FN plot: straight on log scales between its points, and continued on its slope beyond them.</summary>
/// <param name="Name">Its value for <c>qra.criterion</c>.</param>
/// <param name="Title">For people.</param>
/// <param name="Counts">What its N counts.</param>
/// <param name="CaseM">The length of pipe that it applies to.</param>
/// <param name="Points">Two or more, with N rising and F not.</param>
internal sealed record Criterion(string Name, string Title, HarmLevel Counts, double CaseM, IReadOnlyList<(double N, double F)> Points)
{
    public static IReadOnlyList<Criterion> Published { get; } = [.. EmbeddedTable.Load<Criterion>("fn-criteria.tsv").Select(Read)];

    /// <summary>Smaller accidents are not judged.</summary>
    public double LeastN { get; init; } = 1;

    /// <summary>Accidents larger than N are not allowed at any frequency above the floor.</summary>
    public (double N, double Floor)? CutOff { get; init; }

    /// <summary>What about it has not been checked, if anything.</summary>
    public string? Unconfirmed { get; init; }

    /// <summary>The highest frequency allowed for N or more. A curve exactly on the line meets it.</summary>
    public double Limit(double n)
    {
        if (n < LeastN)
        {
            return double.PositiveInfinity;
        }

        var next = 1;
        while (next < Points.Count - 1 && Points[next].N < n)
        {
            next++;
        }

        var (a, b) = (Points[next - 1], Points[next]);
        var limit = a.F * Math.Pow(b.F / a.F, Math.Log(n / a.N) / Math.Log(b.N / a.N));
        return CutOff is { } cut && n > cut.N ? Math.Min(limit, cut.Floor) : limit;
    }

    private static Criterion Read(EmbeddedTable.Row row) => new(
        row.Text("name"),
        row.Text("title"),
        row.Text("counts") == "deaths" ? HarmLevel.Death : HarmLevel.Casualty,
        row.Number("case_m"),
        [.. row.Text("points").Split(' ', ':').Select(text => double.Parse(text, CultureInfo.InvariantCulture)).Chunk(2)
            .Select(pair => (pair[0], pair[1]))])
    {
        LeastN = row.Number("least_n"),
        CutOff = row.OptionalNumber("most_n") is { } most ? (most, row.Number("floor")) : null,
        Unconfirmed = row.Text("unconfirmed") is { Length: > 0 } note ? note : null,
    };
}
