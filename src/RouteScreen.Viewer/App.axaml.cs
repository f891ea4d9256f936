using Avalonia;
using Avalonia.Markup.Xaml;
using Avalonia.Media;

namespace RouteScreen.Viewer;

internal sealed partial class App : Application
{
    /// <summary>Naming the embedded typeface as the default lets the window open on a machine with no fonts.</summary>
    public static AppBuilder Builder() =>
        AppBuilder.Configure<App>().WithInterFont().With(new FontManagerOptions { DefaultFamilyName = "fonts:Inter#Inter" });

    public override void Initialize() => AvaloniaXamlLoader.Load(this);
}
