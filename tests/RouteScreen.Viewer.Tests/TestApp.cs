using Avalonia;
using Avalonia.Headless;
using RouteScreen.Viewer.Tests;

[assembly: AvaloniaTestApplication(typeof(TestApp))]
[assembly: AvaloniaTestIsolation(AvaloniaTestIsolationLevel.PerAssembly)]
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace RouteScreen.Viewer.Tests;

public static class TestApp
{
    public static AppBuilder BuildAvaloniaApp() =>
        App.Builder().UseSkia().UseHeadless(new AvaloniaHeadlessPlatformOptions { UseHeadlessDrawing = false });
}
