using RouteScreen.Analysis;
using RouteScreen.Geometry.People;
using RouteScreen.IO.Readers;

namespace RouteScreen.IO.Layers;

/// <summary>Asks about the columns of a layer that were not read but may matter. A count left out would understate the risk.</summary>
internal sealed class UnreadColumns(Layer layer, FeatureSource source, ColumnMap map, bool asPoints)
{
    /// <summary>How many of a layer's first rows are watched for numbers that could be counts.</summary>
    public const int WatchedRows = 1000;

    /// <summary>More than any but the very largest buildings hold, and less than a year or most codes.</summary>
    private const int MostInABuilding = 1500;

    private readonly List<Watched> _watched = layer.Role != LayerRole.Dwellings ? [] :
        [.. Enumerable.Range(0, source.Columns.Count).Where(column => !map.Reads(column)).Select(column => new Watched(column))];

    // The sums of the columns of settlement outlines that may be counts.
    private readonly Dictionary<int, double> _totals = layer.Role != LayerRole.Areas ? [] : Enumerable.Range(0, source.Columns.Count)
        .Where(column => !map.Reads(column))
        .Where(column => ColumnWords.MayCountPeople(source.Columns[column]) || ColumnWords.MayCountHomes(source.Columns[column]))
        .ToDictionary(column => column, _ => 0.0);

    private SourceRequest Request => layer.Request;

    private string Table => StudyDefinition.TableOf(layer.Role) + (asPoints ? ".join" : "");

    private IEnumerable<string> Unread => source.Columns.Where((_, column) => !map.Reads(column));

    /// <summary>Looks at the row under the cursor, for a count under a name that suggests nothing.</summary>
    public void Watch()
    {
        foreach (var watched in _watched)
        {
            if (!watched.HasText && source.TryNumber(watched.Column, out var number))
            {
                watched.Take(number);
            }
            else
            {
                watched.HasText = true;
            }
        }
    }

    /// <summary>Adds the feature under the cursor to the sums against which a guess at head counts will be tried.</summary>
    public void Tally()
    {
        foreach (var column in _totals.Keys)
        {
            if (source.TryNumber(column, out var number) && number > 0 && !NoDataCodes.IsUsual(number))
            {
                _totals[column] += number;
            }
        }
    }

    public void Check()
    {
        if (_totals.Count > 0 && !IsSettled("people") && Request.Spec.Join is not { Key: null })
        {
            layer.Unread = Likeliest();
        }

        if (LayerRoles.IsPipeline(layer.Role))
        {
            CheckPipe();
        }
        else if (Request.Spec.Join is not { Key: null })
        {
            CheckCount();
        }

        if (layer.Role == LayerRole.Dwellings)
        {
            CheckHomes();
        }
    }

    private bool IsSettled(string attribute) => map[attribute] is not null || Request.Spec.Columns.ContainsKey(attribute);

    private string Remedy(string attribute, List<string> likely) =>
        $"Set {Table}.columns.{attribute} to {(likely.Count == 1 ? Spelling.Quote(likely[0]) : "its column")}";

    private string Question(string attribute, string what, List<string> likely) =>
        $"{Spelling.List(likely)} may be {what}, but is not read as one. {Remedy(attribute, likely)}, "
        + $"or give it columns = {{ {attribute} = \"\" }} if there is none.";

    /// <summary>A count of people before one of homes, and of several the largest, since the others may be its parts.</summary>
    private UnreadCount Likeliest()
    {
        var (column, total) = _totals.MaxBy(each => (each.Value > 0 && ColumnWords.MayCountPeople(source.Columns[each.Key]), each.Value));
        var name = source.Columns[column];
        var countsHomes = !ColumnWords.MayCountPeople(name);
        var remedy = countsHomes ? "Give a head count" : Remedy("people", [name]);
        return new UnreadCount(
            layer.File.Given,
            Spelling.Quote(name),
            total,
            countsHomes,
            $"{remedy}, or give it columns = {{ people = \"\" }} to accept the guess.");
    }

    private void CheckPipe()
    {
        bool IsGiven(string key) => Vocabulary.PipeNames(key).Any(IsSettled);
        foreach (var column in source.Columns)
        {
            if (ColumnWords.LikelyPipeKey(column) is { } key && !IsGiven(key))
            {
                Request.Warn(
                    NoticeCode.ColumnNotRead,
                    $"the column {Spelling.Quote(column)} is not read. If it is each route's {key}, set {Table}.columns.{key} to it.");
            }
        }
    }

    private void CheckCount()
    {
        var isRoad = layer.Role == LayerRole.Roads;
        var attribute = isRoad ? "flow" : "people";
        if (map[attribute] is not null || Vocabulary.Terms(layer.Role).All(term => term.Name != attribute))
        {
            return;
        }

        List<string> likely = IsSettled(attribute)
            ? []
            : [.. Unread.Where(column => isRoad ? ColumnWords.MayCountTraffic(column) : ColumnWords.MayCountPeople(column))];
        if (layer.Role == LayerRole.Census || asPoints)
        {
            var choice = likely.Count == 1 ? "." : $", among {Spelling.List(likely.Count > 0 ? likely : source.Columns)}.";
            throw Request.Error(
                $"it has no column named {attribute}{(isRoad ? " or aadf" : ", population or pop")}. {Remedy(attribute, likely)}{choice}");
        }

        if (likely.Count > 0)
        {
            // Areas without a count are estimated and sites are tried at a ceiling, but a dwelling would pass as one household.
            var question = Question(attribute, isRoad ? "a traffic count" : "a head count", likely);
            Request.Warn(NoticeCode.ColumnNotRead, layer.Role == LayerRole.Dwellings ? throw Request.Error(question) : question);
        }
        else if (!isRoad && layer.Role != LayerRole.Dwellings && !IsSettled("people") && !IsSettled("units")
            && Unread.Where(ColumnWords.MayCountHomes).ToList() is [_, ..] homes)
        {
            Request.Warn(
                NoticeCode.ColumnNotRead,
                $"{Spelling.List(homes)} may count homes, but is not read. Give a head count, or columns = {{ people = \"\" }}.");
        }
    }

    private void CheckHomes()
    {
        if (IsSettled("units"))
        {
            return;
        }

        // A word or two among the numbers, such as "10+", does not stop a column being a count.
        var likely = _watched.Where(watched => !watched.HasText || watched.Rows > 0).Select(watched => source.Columns[watched.Column])
            .Where(ColumnWords.MayCountHomes).ToList();
        if (likely.Count > 0)
        {
            // With head counts the risk is right, and only the design classes, which count homes, may be too low.
            var question = Question("units", "a count of homes", likely);
            Request.Warn(NoticeCode.ColumnNotRead, IsSettled("people") ? question : throw Request.Error(question));
            return;
        }

        var numbers = _watched.Where(watched => watched.LooksLikeCount && !IsSettled("people"))
            .Select(watched => source.Columns[watched.Column]).Where(column => !ColumnWords.IsPlainlyNoCount(column)).ToList();
        if (numbers.Count > 0)
        {
            Request.Warn(
                NoticeCode.ColumnNotRead,
                $"{Spelling.List(numbers)} holds small whole numbers and is not read. If it counts homes or people, "
                + $"set {Table}.columns.units or {Table}.columns.people to it; if not, give columns = {{ units = \"\" }}.");
        }
    }

    private sealed class Watched(int column)
    {
        private bool _fitsCount = true;
        private bool _isSerial = true;
        private double _last = double.NaN;
        private double _most;

        public int Column => column;

        public bool HasText { get; set; }

        /// <summary>The numbers met before any text.</summary>
        public int Rows { get; private set; }

        public bool LooksLikeCount => !HasText && _fitsCount && _most > 1 && (!_isSerial || Rows == 1);

        public void Take(double number)
        {
            if (double.IsNaN(number) || NoDataCodes.IsUsual(number))
            {
                return;
            }

            _fitsCount &= double.IsInteger(number) && number is >= 0 and <= MostInABuilding;
            _isSerial &= double.IsNaN(_last) || number == _last + 1;
            _last = number;
            _most = Math.Max(_most, number);
            Rows++;
        }
    }
}
