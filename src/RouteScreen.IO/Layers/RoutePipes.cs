using RouteScreen.Analysis;
using RouteScreen.Hazards;
using RouteScreen.IO.Readers;

namespace RouteScreen.IO.Layers;

/// <summary>Lays one layer's pipe columns over the study's pipe, and tells of every value of the study's that they replace.</summary>
internal sealed class RoutePipes(Layer layer, PipeSettings studyPipe, IReadOnlySet<string> givenKeys)
{
    private const double SmallestPipeMm = 15;

    private readonly HashSet<string> _zeros = [];
    private readonly Dictionary<string, List<object>> _replaced = [];
    private string? _tagSetAside;

    public RouteFeature Route(string name, Feature feature)
    {
        var binder = new SettingsBinder(feature.Attributes.Origin, "");
        var own = (PipeSettings)binder.Bind(studyPipe, OwnValues(feature.Attributes));
        if (binder.Given.Contains("diameter_mm") && own.DiameterMm < SmallestPipeMm)
        {
            throw new InputException(
                Invariant($"{feature.Attributes.Origin}: a diameter of {own.DiameterMm} mm looks like metres or inches. ")
                + "Give millimetres, or map the column as diameter_in.");
        }

        // An imported transect serves any substance, so only then may one be unknown.
        if (binder.Given.Contains("substance") && own.Fluid is null && layer.Request.Settings.Risk.Transect is null)
        {
            throw new InputException(
                $"{feature.Attributes.Origin}: {Spelling.Quote(ColumnOf("substance") ?? "substance")} is {Spelling.Quote(own.Substance!)}, "
                + $"which is not one of {string.Join(", ", Substance.All.Select(substance => substance.Name))}. "
                + $"Correct it, or give {layer.Request.Table}.columns.substance = \"\" to use the study's.");
        }

        foreach (var key in binder.Given.Select(given => SettingsBinder.Find(typeof(PipeSettings), given)!))
        {
            if (key.Property.GetValue(own) is { } value && !value.Equals(key.Property.GetValue(studyPipe)))
            {
                _replaced.TryAdd(key.Name, []);
                _replaced[key.Name].Add(value);
            }
        }

        return new RouteFeature(name, feature.Shape, own) { OwnKeys = binder.Given };
    }

    public void Tell()
    {
        if (_zeros.Count > 0)
        {
            layer.Request.Warn(
                NoticeCode.ZeroValue, $"a {string.Join(" or ", _zeros)} of 0 is taken as unknown, and the study's value is used.");
        }

        if (_tagSetAside is not null)
        {
            layer.Request.Warn(
                NoticeCode.ValueOverridden,
                $"its column \"substance\" says {Spelling.Quote(_tagSetAside)}, which contradicts the study. That is a map's tag for what "
                + $"the line carries today, so the study's {studyPipe.Substance} is used. To use the tag, set routes.columns.substance.");
        }

        foreach (var (key, values) in _replaced)
        {
            var replaced = SettingsBinder.Find(typeof(PipeSettings), key)!.Property.GetValue(studyPipe);
            if (replaced is null || ColumnOf(key) is not { } column)
            {
                continue;
            }

            // A column that the study maps is meant to be used, a default is meant to be replaced, and an existing pipe is another pipe.
            var isUnasked = layer.Role == LayerRole.Routes && givenKeys.Contains($"pipeline.{key}")
                && !Vocabulary.PipeNames(key).Any(layer.Request.Spec.Columns.ContainsKey);
            layer.Request.Tell(
                NoticeCode.ValueOverridden,
                isUnasked ? NoticeLevel.Decisive : NoticeLevel.Note,
                $"its column {Spelling.Quote(column)} overrides pipeline.{key} = {CellText.Of(replaced)} on "
                + $"{Figures.Count(values.Count, "feature")}, with {Figures.Few([.. values.Distinct().Select(CellText.Of)], 3)}. "
                + $"To use the study's, set {layer.Request.Table}.columns.{key} = \"\".");
        }
    }

    private string? ColumnOf(string key) =>
        Vocabulary.PipeNames(key).Select(layer.Record.Columns.GetValueOrDefault).FirstOrDefault(column => column is not null);

    private Dictionary<string, object> OwnValues(Attributes attributes)
    {
        var own = TomlText.NewTable();
        foreach (var term in Vocabulary.PipeTerms)
        {
            if (!attributes.Values.TryGetValue(term.Name, out var value))
            {
                continue;
            }

            var isNumber = CellText.TryNumber(value, DecimalMark.Point, out var number);
            if (isNumber && number == 0)
            {
                _zeros.Add(term.Name);
            }
            else if (!isNumber || !double.IsNaN(number))
            {
                own[term.Name] = value;
            }
        }

        if (studyPipe.Substance is not null && IsMapTag(attributes) && own.Remove("substance", out var tag)
            && Substance.Find(CellText.Of(tag))?.Name != studyPipe.Substance)
        {
            _tagSetAside ??= CellText.Of(tag);
        }

        return own;
    }

    /// <summary>The route is from OpenStreetMap, and nobody asked for its substance to be read.</summary>
    private bool IsMapTag(Attributes attributes) =>
        layer.Role == LayerRole.Routes && ColumnOf("substance") is not null && !layer.Request.Spec.Columns.ContainsKey("substance")
        && (attributes.Text("man_made") ?? attributes.Text("osm_id") ?? attributes.Text("@id")) is not null;
}
