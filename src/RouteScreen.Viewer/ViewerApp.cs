using Avalonia;
using Avalonia.Controls;
using Avalonia.Threading;
using RouteScreen.IO;
using RouteScreen.Viewer.Model;

namespace RouteScreen.Viewer;

/// <summary>The desktop viewer.</summary>
internal static class ViewerApp
{
    private const string Remedy =
        "Run \"routescreen screen STUDY --out DIR\" and open DIR/report.html, which holds the same map and findings.";

    /// <summary>Opens the window, on the process's main thread, and returns the exit code when it closes.</summary>
    /// <exception cref="InputException">There is no display.</exception>
    public static int Run(StudyDefinition? definition)
    {
        if (OperatingSystem.IsLinux() && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("DISPLAY")))
        {
            throw new InputException($"There is no display to open the viewer on. {Remedy}");
        }

        try
        {
            // Without a graphics card, a retained framebuffer lets a pan redraw the map alone rather than the whole window.
            App.Builder().UsePlatformDetect().With(new X11PlatformOptions { UseRetainedFramebuffer = true }).SetupWithoutStarting();
        }
        catch (Exception error)
        {
            var cause = error.GetBaseException().Message.Split('\n')[0].Trim();
            throw new InputException($"The viewer could not open the display ({cause}). {Remedy}", error);
        }

        using var workspace = new Workspace();
        var window = new MainWindow(workspace);

        // A fault in one handler must not take unsaved edits down with it.
        Dispatcher.UIThread.UnhandledException += (_, fault) =>
        {
            fault.Handled = true;
            Console.Error.WriteLine(fault.Exception);
            workspace.Fail(fault.Exception);
        };
        if (definition is not null
            && (definition.File is not null || definition.Layers.Count > 0 || definition.Osm is not null || definition.GivenKeys.Count > 0))
        {
            workspace.Open(definition);
        }

        Application.Current!.Run(window);
        return 0;
    }
}
