using Avalonia;
using Avalonia.Automation;
using Avalonia.Controls;
using Avalonia.Layout;
using Avalonia.Media;
using Avalonia.Media.Immutable;
using RouteScreen.Reporting;

namespace RouteScreen.Viewer.Controls;

/// <summary>The window's small parts. Text always goes in a TextBlock, so an underscore in a name is never taken for a shortcut.</summary>
internal static class Ui
{
    public static IBrush Soft { get; } = Brush("#5B6670");

    public static IBrush Rule { get; } = Brush("#DDE2E6");

    public static IBrush Wash { get; } = Brush("#F4F6F8");

    public static IBrush Accent { get; } = Brush("#0B4F79");

    public static IBrush Brush(string colour) => new ImmutableSolidColorBrush(Color.Parse(colour));

    public static (IBrush Ink, IBrush Wash) Colours(Tone tone) => tone switch
    {
        Tone.Good => (Brush("#00694D"), Brush("#E1F4EC")),
        Tone.Caution => (Brush("#855600"), Brush("#FDF1D8")),
        Tone.Bad => (Brush("#AD2614"), Brush("#FCE9E5")),
        _ => (Brush("#3D4853"), Brush("#EEF1F3")),
    };

    /// <summary>A snake_case name as a heading.</summary>
    public static string Words(string name) => name == "qra" ? "QRA" : char.ToUpperInvariant(name[0]) + name[1..].Replace('_', ' ');

    public static TextBlock Text(string? text) =>
        new() { Text = text, TextWrapping = TextWrapping.Wrap, VerticalAlignment = VerticalAlignment.Center };

    public static TextBlock Line(string? text) =>
        new() { Text = text, TextTrimming = TextTrimming.CharacterEllipsis, VerticalAlignment = VerticalAlignment.Center };

    public static TextBlock Note(string? text) => Text(text).With(block => (block.Foreground, block.FontSize) = (Soft, 11.5));

    public static TextBlock Heading(string? text, double size = 13) =>
        Text(text).With(block => (block.FontWeight, block.FontSize) = (FontWeight.SemiBold, size));

    public static Border Tag(string text, Tone tone) => new()
    {
        Child = new TextBlock { Text = text, FontSize = 11, FontWeight = FontWeight.SemiBold, Foreground = Colours(tone).Ink },
        Background = Colours(tone).Wash,
        CornerRadius = new CornerRadius(9),
        Padding = new Thickness(7, 2),
        HorizontalAlignment = HorizontalAlignment.Left,
        VerticalAlignment = VerticalAlignment.Center,
    };

    /// <summary>Screen readers and tests find it by its label, or by <paramref name="tip"/> if it has none.</summary>
    public static Button Button(string label, Action click, string? icon = null, string? tip = null)
    {
        var button = new Button();
        button.Click += (_, _) => click();
        return button.Captioned(label, icon, tip);
    }

    public static T Captioned<T>(this T control, string label, string? icon, string? tip)
        where T : ContentControl
    {
        control.Content = icon is null ? Line(label) : label.Length == 0 ? Icons.Of(icon) : Row(6, Icons.Of(icon), Line(label));
        ToolTip.SetTip(control, tip);
        return control.Named(label.Length > 0 ? label : tip ?? "");
    }

    public static Button Flat(this Button button) => button.With(each => each.Classes.Add("flat"));

    public static Button Primary(this Button button) => button.With(each => each.Classes.Add("accent"));

    public static T Named<T>(this T control, string name)
        where T : Control => control.With(each => AutomationProperties.SetName(each, name));

    public static T Spaced<T>(this T control, double left, double top, double right, double bottom)
        where T : Control => control.With(each => each.Margin = new Thickness(left, top, right, bottom));

    public static T With<T>(this T control, Action<T> change)
    {
        change(control);
        return control;
    }

    /// <summary>A drop-down list that reports the place of each choice that the user makes.</summary>
    public static ComboBox Choice(string name, IEnumerable<string> items, int chosen, Action<int> choose)
    {
        var box = new ComboBox { ItemsSource = items.Select(item => new Listed(item)).ToList(), SelectedIndex = chosen }.Named(name);
        box.SelectionChanged += (_, _) =>
        {
            if (box.SelectedIndex >= 0 && box.SelectedIndex != chosen)
            {
                choose(chosen = box.SelectedIndex);
            }
        };
        return box;
    }

    public static StackPanel Row(double spacing, params IEnumerable<Control> children) =>
        Column(spacing, children).With(panel => panel.Orientation = Orientation.Horizontal);

    public static StackPanel Column(double spacing, params IEnumerable<Control> children) =>
        new StackPanel { Spacing = spacing }.With(panel => panel.Children.AddRange(children));

    /// <summary>One child in each column: "Auto,*".</summary>
    public static Grid Across(string columns, double spacing, params IEnumerable<Control> children) =>
        Fill(new Grid { ColumnDefinitions = new ColumnDefinitions(columns), ColumnSpacing = spacing }, children, Grid.SetColumn);

    public static Grid Down(string rows, params IEnumerable<Control> children) =>
        Fill(new Grid { RowDefinitions = new RowDefinitions(rows) }, children, Grid.SetRow);

    public static ScrollViewer Scroll(Control content) => new() { Content = content };

    /// <summary>A box with rules on the given sides.</summary>
    public static Border Ruled(Control child, double left, double top, double right, double bottom) =>
        new() { Child = child, BorderBrush = Rule, BorderThickness = new Thickness(left, top, right, bottom) };

    /// <summary>A white card that floats over the map.</summary>
    public static Border Card(Control child, double padding = 3) => Ruled(child, 1, 1, 1, 1).With(card =>
        (card.Background, card.CornerRadius, card.Padding) = (Brushes.White, new CornerRadius(6), new Thickness(padding)));

    private static Grid Fill(Grid grid, IEnumerable<Control> children, Action<Control, int> place)
    {
        foreach (var (index, child) in children.Index())
        {
            place(child, index);
            grid.Children.Add(child);
        }

        return grid;
    }
}

/// <summary>An item of a list. Two with the same text stay distinct.</summary>
internal sealed class Listed(string text)
{
    public override string ToString() => text;
}
