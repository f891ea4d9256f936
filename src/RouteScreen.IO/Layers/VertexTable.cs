using NetTopologySuite.Geometries;
using RouteScreen.Analysis;
using RouteScreen.IO.Readers;

namespace RouteScreen.IO.Layers;

/// <summary>
/// Makes routes from a table with a row for each vertex. It finds which column tells the routes apart, puts each route's rows in order,
/// starts another route where the rows start again, and cuts a route where its pipe changes.
/// </summary>
internal sealed class VertexTable
{
    /// <summary>Columns that put vertices in order, best first. A unit may follow, as in "Chainage (m)".</summary>
    private static readonly string[] OrderColumns =
        ["seq", "sequence", "order", "vertexindex", "vertex", "pointorder", "chainage", "kp", "station", "milepost", "mp"];

    private static readonly string[] OrderEndings = ["", "m", "km", "ft", "no", "number"];

    private readonly Layer _layer;
    private readonly FeatureSource _source;
    private readonly ColumnMap _map;
    private readonly int _routeColumn;
    private readonly int _orderColumn;
    private readonly List<Vertex> _vertices = [];

    public VertexTable(Layer layer, FeatureSource source, ColumnMap map)
    {
        _layer = layer;
        _source = source;
        _map = map;
        _routeColumn = IsNameGiven ? -1 : map.Find(Vocabulary.RouteColumns);
        _orderColumn = map.Find(OrderColumns.SelectMany(name => OrderEndings.Select(ending => name + ending)));
    }

    private SourceRequest Request => _layer.Request;

    private bool IsNameGiven => Request.Spec.Columns.ContainsKey("name") || Request.Spec.Constants.ContainsKey("name");

    /// <summary>Takes the row under the cursor.</summary>
    public void Add(Feature row)
    {
        var route = _routeColumn >= 0 && _source.Value(_routeColumn) is { } value ? CellText.Of(value) : null;
        _vertices.Add(new Vertex(row, route, _orderColumn < 0 ? double.NaN : Order()));
    }

    public List<Feature> Lines()
    {
        Request.Note(NoticeCode.Joined, "its rows are points, which were joined in order into one line for each name.");
        var lines = new List<Feature>();
        foreach (var named in _vertices.GroupBy(ChooseNames()))
        {
            var runs = SplitAtRestarts(InOrder([.. named]));
            var names = NameRuns(named.Key, runs);
            foreach (var (run, name) in runs.Zip(names))
            {
                CheckLeaps(run);

                // Pieces without a name would each be a route.
                var pieces = CutAtPipeChanges(run, name).ToList();
                lines.AddRange(pieces.Count == 1 ? pieces : pieces.Select(piece => piece with { Name = name ?? _layer.Stem }));
            }
        }

        return lines;
    }

    /// <summary>A station such as 12+50 is feet or metres run together.</summary>
    private double Order()
    {
        if (_source.TryNumber(_orderColumn, out var number))
        {
            return number;
        }

        var text = CellText.Of(_source.Value(_orderColumn)!).Replace("+", "", StringComparison.Ordinal);
        return CellText.TryNumber(text, DecimalMark.Point, out number) ? number : double.NaN;
    }

    /// <summary>A route needs two rows, so a column most of whose values stand alone labels the points.</summary>
    private bool LabelsPoints(Func<Vertex, string?> name)
    {
        var counts = _vertices.Select(name).OfType<string>().CountBy(text => text).ToList();
        var alone = counts.Count(entry => entry.Value == 1);
        if (_vertices.TrueForAll(vertex => name(vertex) is not null))
        {
            return 2 * alone > _vertices.Count || (alone > 1 && 2 * alone > counts.Count);
        }

        // Among blanks a lone name may head a route, unless it is on the last row or the first row has none.
        return alone == counts.Count && alone > 0 && (name(_vertices[0]) is null || name(_vertices[^1]) is not null);
    }

    private Func<Vertex, string?> ChooseNames()
    {
        var nameColumn = _map.Used.GetValueOrDefault("name");
        if (IsNameGiven)
        {
            return Filled(vertex => vertex.Row.Name, nameColumn);
        }

        var hasNames = _vertices.Exists(vertex => vertex.Row.Name is not null);
        var namesRoutes = hasNames && !LabelsPoints(vertex => vertex.Row.Name);
        if (_vertices.Exists(vertex => vertex.Route is not null) && !LabelsPoints(vertex => vertex.Route))
        {
            var route = Filled(vertex => vertex.Route, _source.Columns[_routeColumn]);
            var isOneRoute = _vertices.DistinctBy(route).Count() == 1;
            if (!namesRoutes
                || !(isOneRoute || _vertices.GroupBy(vertex => vertex.Row.Name).All(same => same.DistinctBy(route).Count() == 1)))
            {
                _map.Record("name", _routeColumn);
                return route;
            }
        }

        if (namesRoutes)
        {
            return Filled(vertex => vertex.Row.Name, nameColumn);
        }

        if (hasNames)
        {
            _map.Used.Remove("name");
            Request.Note(NoticeCode.Joined, $"the column {Spelling.Quote(nameColumn ?? "name")} labels its points, so it names no route.");
        }

        return _ => null;
    }

    /// <summary>One name among blanks names them all. Several could head routes, or label points along one.</summary>
    private Func<Vertex, string?> Filled(Func<Vertex, string?> name, string? column)
    {
        if (_vertices.Find(vertex => name(vertex) is null) is not { } blank)
        {
            return name;
        }

        var given = _vertices.Select(name).OfType<string>().Distinct().ToList();
        return given.Count <= 1 ? _ => given.FirstOrDefault() : throw new InputException(
            $"{_layer.File}, {blank.Row.Place}: {Spelling.Quote(column ?? "name")} is blank, so the vertex could belong to any of "
            + $"{Spelling.List(given)}. Name the route on every row, or give columns = {{ name = \"\" }} if all are one route.");
    }

    private List<Vertex> InOrder(List<Vertex> rows)
    {
        var orders = rows.ConvertAll(vertex => vertex.Order);
        if (orders.Exists(double.IsNaN))
        {
            if (!_source.HasRowOrder)
            {
                Request.Warn(
                    NoticeCode.DoubtfulPosition,
                    "nothing puts its vertices in order, so they were joined as they are stored. Give it a primary key or a seq column.");
            }

            return rows;
        }

        // Numbers that repeat have started again, which is for another step. A table listed backwards is in order too.
        var steps = orders.Zip(orders.Skip(1), (before, after) => Math.Sign(after - before)).ToList();
        if (orders.Distinct().Count() < orders.Count || !steps.Contains(-1) || !steps.Contains(1))
        {
            return rows;
        }

        // Stations can step back at a re-survey, so the sorted order must also make the shorter line.
        List<Vertex> sorted = [.. rows.OrderBy(vertex => vertex.Order)];
        if (Line(sorted).Length >= Line(rows).Length)
        {
            return rows;
        }

        Request.Warn(
            NoticeCode.Joined, $"its rows are not in the order of {Spelling.Quote(_source.Columns[_orderColumn])}, and were put so.");
        return sorted;
    }

    /// <summary>Rows start again where their order falls back to its first value, or they come back to the first point and go on.</summary>
    private static List<List<Vertex>> SplitAtRestarts(List<Vertex> rows)
    {
        List<List<Vertex>> runs = [[rows[0]]];
        for (var index = 1; index < rows.Count; index++)
        {
            var run = runs[^1];
            var vertex = rows[index];
            var countsAgain = vertex.Order <= run[0].Order && run[^1].Order > run[0].Order;
            var comesBack = vertex.At.Equals2D(run[0].At) && !run[^1].At.Equals2D(vertex.At) && !(vertex.Order > run[^1].Order);
            if ((countsAgain || comesBack) && index + 1 < rows.Count)
            {
                runs.Add([]);
            }

            runs[^1].Add(vertex);
        }

        return runs;
    }

    private List<string?> NameRuns(string? name, List<List<Vertex>> runs)
    {
        if (runs.Count == 1)
        {
            return [name];
        }

        var column = runs[0][0].Row.Attributes.Values.Keys.FirstOrDefault(key =>
            runs.TrueForAll(run => run.TrueForAll(vertex => vertex.Text(key) is { } text && text == run[0].Text(key)))
            && runs.DistinctBy(run => run[0].Text(key)).Count() == runs.Count);
        var labels = runs.Select((run, index) => column is null ? Invariant($"{index + 1}") : run[0].Text(column));
        var stem = name ?? (column is null ? _layer.Stem : null);
        List<string?> names = [.. labels.Select(label => stem is null ? label : $"{stem} ({label})")];
        Request.Warn(
            NoticeCode.RouteInParts,
            $"its vertices start again at {runs[1][0].Row.Place}, so they are taken as {runs.Count} routes: {Spelling.List(names!)}. "
            + $"To say which rows belong together, set {Request.Table}.columns.name.");
        return names;
    }

    /// <summary>Asks about a column that changes just where the line doubles back, as it would between two routes.</summary>
    private void CheckLeaps(List<Vertex> run)
    {
        for (var index = 2; index + 1 < run.Count; index++)
        {
            var last = run[index - 1];
            var first = run[index];
            var leap = last.At.Distance(first.At);
            if (leap <= last.At.Distance(run[0].At) / 2 || first.At.Distance(run[0].At) >= last.At.Distance(run[0].At))
            {
                continue;
            }

            var before = run[index - 2];
            var after = run[index + 1];
            var column = last.Row.Attributes.Values.Keys.FirstOrDefault(
                key => before.Text(key) == last.Text(key) && last.Text(key) != first.Text(key) && first.Text(key) == after.Text(key));
            if (column is not null)
            {
                Request.Warn(
                    NoticeCode.ColumnNotRead,
                    $"at {first.Row.Place} its line doubles back, and {Spelling.Quote(column)} changes. "
                    + $"If that column tells routes apart, set {Request.Table}.columns.name to it.");
                return;
            }
        }
    }

    /// <summary>A row's pipe data holds from its vertex until another row changes it.</summary>
    private static IEnumerable<Feature> CutAtPipeChanges(List<Vertex> run, string? name)
    {
        var start = 0;
        var attributes = run[0].Row.Attributes;
        for (var index = 1; index + 1 < run.Count; index++)
        {
            var own = run[index].Row.Attributes;
            var changed = Vocabulary.PipeTerms.Select(term => term.Name)
                .Where(key => own.Text(key) is { } text && text != attributes.Text(key)).ToList();
            if (changed.Count > 0)
            {
                yield return Piece(index);
                var values = new Dictionary<string, object>(attributes.Values, StringComparer.OrdinalIgnoreCase);
                changed.ForEach(key => values[key] = own.Values[key]);
                attributes = new Attributes(own.Origin, values);
                start = index;
            }
        }

        yield return Piece(run.Count - 1);

        Feature Piece(int end) => run[start].Row with { Name = name, Shape = Line(run[start..(end + 1)]), Attributes = attributes };
    }

    private static LineString Line(List<Vertex> vertices) => ShapeBuilder.Line([.. vertices.Select(vertex => vertex.At.Copy())]);

    private sealed record Vertex(Feature Row, string? Route, double Order)
    {
        public Coordinate At { get; } = Row.Shape.Coordinate;

        public string? Text(string column) => Row.Attributes.Text(column);
    }
}
