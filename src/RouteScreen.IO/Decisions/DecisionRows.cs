using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using RouteScreen.Analysis;
using RouteScreen.Geometry;
using RouteScreen.Geometry.Coordinates;
using RouteScreen.IO.Layers;
using RouteScreen.IO.Readers;

namespace RouteScreen.IO.Decisions;

/// <summary>Understands the row of a decisions file that is under the cursor.</summary>
internal sealed class DecisionRows
{
    // A workbook holds a date as days since 1900. These are 1982 and 2119.
    private const double EarliestDay = 30_000;
    private const double LatestDay = 80_000;

    private const string Remedy = "Accept the finding in the viewer, or copy its whole row from to_accept.csv.";

    private const double MostPeople = 10_000_000;
    private const double MostFlow = 1_000_000;

    private readonly FeatureSource _source;
    private readonly SourceRequest _request;
    private readonly CoordinateTransform _transform;
    private readonly Dictionary<string, int> _columns;

    public DecisionRows(FeatureSource source, SourceRequest request, CoordinateSystem frame)
    {
        _source = source;
        _request = request;
        _transform = CoordinateTransform.Between(frame.IsOnEarth ? CoordinateSystem.Wgs84 : frame, frame);
        _columns = DecisionColumns.All.ToDictionary(
            name => name, name => source.Columns.ToList().FindIndex(column => Spelling.Same(column, name)));
        if (DecisionColumns.Required.Where(name => _columns[name] < 0).ToList() is { Count: > 0 } missing)
        {
            throw request.Error($"a decisions file needs the columns {string.Join(", ", DecisionColumns.All)}. "
                + $"It lacks {string.Join(", ", missing)}.");
        }
    }

    private string Origin => $"{_request.File}, {_source.Place}";

    public static double MostOf(DecisionKind kind) => kind == DecisionKind.Flow ? MostFlow : MostPeople;

    /// <summary>Null for a row that nobody has filled in yet, as in a list of the data to ask for.</summary>
    public Decision? Read()
    {
        var isSigned = (Text("who") ?? Text("when") ?? Text("why")) is not null;
        if (!isSigned && (Number("value") is null || Spelling.Same(Text("decision") ?? "", "accept")))
        {
            return null;
        }

        var kind = Kind();
        var decision = new Decision
        {
            Row = _source.Place,
            Kind = kind,
            About = Required("about").Replace(' ', '_').ToLowerInvariant(),
            Name = Text("name"),
            At = Place(),
            Value = Number("value"),
            Who = Required("who"),
            When = When(),
            Why = Required("why"),
        };
        if (kind != DecisionKind.Accept)
        {
            return Checked(decision);
        }

        return decision with
        {
            Pipe = Pipe(),
            PipeEv = Number("pipe_ev"),
            RestsOn = AcceptedFigures.Parse(Text("rests_on") ?? "") ?? throw Wrong($"its rests_on is damaged. {Remedy}"),
        };
    }

    /// <summary>A cell as it should be written again, with a decimal point whatever the file had.</summary>
    public object? AsWritten(int column) => DecisionColumns.Numbers.Any(name => _columns[name] == column)
        && _source.TryNumber(column, out var number) && !double.IsNaN(number) ? number : Text(column);

    private InputException Wrong(string fault) => new($"{Origin}: {fault}");

    private DecisionKind Kind()
    {
        var word = Required("decision");
        var kinds = Enum.GetValues<DecisionKind>();
        var index = Array.FindIndex(kinds, kind => Spelling.Same(kind.ToString(), word));
        return index >= 0 ? kinds[index]
            : Spelling.Same(word, "barn") ? DecisionKind.NotOccupied
            : throw Wrong($"the decision {Spelling.Quote(word)} is not known. Use one of {Names(kinds)}.");
    }

    private static string Names<T>(IEnumerable<T> values) => string.Join(", ", values.Select(value => SettingKey.SnakeCase($"{value}")));

    private Decision Checked(Decision correction)
    {
        var name = SettingKey.SnakeCase(correction.Kind.ToString());
        var subjects = Corrections.SubjectsOf(correction.Kind);
        if (!subjects.Any(subject => Spelling.Same(subject.ToString(), correction.About)))
        {
            throw Wrong($"{name} cannot be about {Spelling.Quote(correction.About)}. Set about to one of {Names(subjects)}.");
        }

        var most = MostOf(correction.Kind);
        if (correction.Kind is DecisionKind.HeadCount or DecisionKind.Flow && !(correction.Value > 0 && correction.Value <= most))
        {
            throw Wrong($"{name} needs a value above 0, and at most {Figures.Whole(most)}."
                + (correction.Kind == DecisionKind.HeadCount ? " Where nobody is, the decision is not_occupied." : ""));
        }

        return correction;
    }

    private Coordinate Place()
    {
        if (Number("longitude") is not { } longitude || Number("latitude") is not { } latitude
            || (_transform.From.IsOnEarth && (Math.Abs(longitude) > 180 || Math.Abs(latitude) > 90)))
        {
            throw Wrong("it needs a longitude and latitude, in degrees of WGS 84.");
        }

        var (x, y) = _transform.Apply(longitude, latitude);
        return double.IsFinite(x + y)
            ? new Coordinate(x, y)
            : throw Wrong("its place is far from the study. Check its longitude and latitude.");
    }

    private Shape Pipe()
    {
        if (Text("pipe") is not { } text || Number("value") is null)
        {
            throw Wrong($"an acceptance needs the pipe and the value that were accepted, so that it can lapse if they change. {Remedy}");
        }

        try
        {
            var line = _transform.Apply(new WKTReader(Shapes.Services).Read(text));
            return line is LineString { Length: > 0 and < double.PositiveInfinity }
                ? line
                : throw Wrong($"its pipe is not a line. {Remedy}");
        }
        catch (Exception error) when (error is ParseException or ArgumentException or FormatException)
        {
            throw new InputException($"{Origin}: its pipe is damaged. {Remedy}", error);
        }
    }

    private string When() => _source.Value(_columns["when"]) is double and > EarliestDay and < LatestDay and var day
        ? Invariant($"{DateTime.FromOADate(day):yyyy-MM-dd}")
        : Required("when");

    private string Required(string column) =>
        Text(column) ?? throw Wrong($"{column} is blank. Every decision says what it is and what it is about, who made it, when and why.");

    private string? Text(string column) => _columns[column] < 0 ? null : Text(_columns[column]);

    /// <summary>Without the apostrophe that keeps a spreadsheet from running it as a formula.</summary>
    private string? Text(int column) => _source.Value(column) is { } value
        ? CellText.Of(value) switch { ['\'', '=' or '+' or '-' or '@', ..] guarded => guarded[1..], var text => text }
        : null;

    private double? Number(string column)
    {
        var index = _columns[column];
        if (index < 0)
        {
            return null;
        }

        return _source.TryNumber(index, out var number)
            ? double.IsNaN(number) ? null : number
            : throw ColumnMap.NotANumber(_source, index, Origin);
    }
}
