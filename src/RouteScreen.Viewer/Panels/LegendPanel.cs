using Avalonia.Controls;
using Avalonia.Layout;
using Avalonia.Media;
using Avalonia.Media.Imaging;
using RouteScreen.Reporting.Maps;
using RouteScreen.Viewer.Controls;
using RouteScreen.Viewer.Maps;

namespace RouteScreen.Viewer.Panels;

/// <summary>The legend, which is also the layer switches, top layer first.</summary>
internal sealed class LegendPanel : Decorator
{
    private readonly Dictionary<LegendEntry, Bitmap> _swatches = [];
    private IReadOnlyList<DrawnLayer> _shown = [];

    public LegendPanel(MapContents contents, IFilePicker picker)
    {
        var list = Ui.Column(5).Spaced(10, 8, 12, 8);
        Child = Ui.Down("*,Auto", Ui.Scroll(list), Ui.Ruled(BasemapButton(contents, picker).Spaced(4, 3, 4, 3), 0, 1, 0, 0));
        contents.Changed += () =>
        {
            DrawnLayer[] layers = [.. contents.All.Where(layer => layer.Legend.Count > 0).OrderBy(layer => layer.Level).Reverse()];
            if (!layers.SequenceEqual(_shown))
            {
                _shown = layers;
                list.Children.Clear();
                list.Children.AddRange(layers.Select(layer => Entry(contents, layer)));
            }
        };
    }

    private static Button BasemapButton(MapContents contents, IFilePicker picker)
    {
        var place = new TextBox { PlaceholderText = "https://…/{z}/{x}/{y}.png, or an .mbtiles file" }.Named("Basemap source");
        var credit = new TextBox { PlaceholderText = "Attribution (an MBTiles file may give its own)" }.Named("Basemap attribution");
        var (problem, flyout) = (Ui.Text("").With(text => text.Foreground = Ui.Colours(Reporting.Tone.Bad).Ink), new Flyout());
        async void Use(bool on)
        {
            try
            {
                var (source, attribution) = (place.Text?.Trim() ?? "", credit.Text?.Trim() ?? "");
                contents.UseTiles(on && source.Length > 0 ? await Task.Run(() => TileSource.Open(source, attribution)) : null);
                problem.Text = "";
                flyout.Hide();
            }
            catch (InputException error)
            {
                problem.Text = error.Message;
            }
        }

        var button = Ui.Button("Basemap…", () => { }).Flat().With(each => each.Flyout = flyout);
        async void Browse()
        {
            place.Text = await picker.OpenAsync("Choose a basemap", many: false, "*.mbtiles") is [var file, ..] ? file : place.Text;
            flyout.ShowAt(button);
        }

        flyout.Content = Ui.Column(
            8,
            Ui.Heading("Tile basemap"),
            Ui.Note("Off unless you give one. A tile server learns which land you are looking at."),
            Ui.Across("*,Auto", 6, place, Ui.Button("Browse…", Browse)),
            credit,
            problem,
            Ui.Row(6, Ui.Button("Show", () => Use(true)).Primary(), Ui.Button("Turn off", () => Use(false))))
                .With(form => form.Width = 400);
        return button;
    }

    private StackPanel Entry(MapContents contents, DrawnLayer layer)
    {
        var alone = layer.Legend is [var only] && only.Symbol.Label == layer.Title;
        var title = Ui.Text(layer.Title)
            .With(text => (text.FontSize, text.FontWeight) = (11.5, alone ? FontWeight.Normal : FontWeight.SemiBold));
        var box = new CheckBox { IsChecked = contents.IsOn(layer), MinWidth = 0 }.Named(layer.Title);
        var keys = Ui.Column(0, layer.Legend.Take(alone ? 0 : 16)
            .Select(entry => Key(entry, Ui.Text(entry.Symbol.Label).With(text => text.FontSize = 11.5)))).Spaced(21, 0, 0, 0);
        keys.IsVisible = contents.IsOn(layer);
        box.IsCheckedChanged += (_, _) => contents.Switch(layer, keys.IsVisible = box.IsChecked == true);
        title.Tapped += (_, _) => box.IsChecked = box.IsChecked != true;
        var small = new Viewbox { Child = box, Height = 23, Margin = new(0, -3), VerticalAlignment = VerticalAlignment.Center };
        return Ui.Column(2, Ui.Across("21,*", 0, small, alone ? Key(layer.Legend[0], title) : title), keys);
    }

    private Grid Key(LegendEntry entry, Control label)
    {
        if (!_swatches.TryGetValue(entry, out var swatch))
        {
            _swatches[entry] = swatch = new Bitmap(new MemoryStream(entry.Swatch()));
        }

        return Ui.Across("Auto,*", 6, new Image { Source = swatch, Width = LegendEntry.Width, Height = LegendEntry.Height }, label);
    }
}
