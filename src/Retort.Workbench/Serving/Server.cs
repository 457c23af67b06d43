using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using Retort.Diagnostics;

namespace Retort.Workbench;

/// <summary>Listens on loopback, and lets through only what comes from the workbench's own page.</summary>
internal sealed class Server : IDisposable
{
    private const string Policy =
        "default-src 'none'; script-src 'self'; worker-src 'self'; connect-src 'self'; style-src 'self' 'unsafe-inline'; "
        + "img-src 'self' data:; font-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private readonly string prefix = $"/{RandomNumberGenerator.GetHexString(32, lowercase: true)}/";
    private readonly HttpListener listener;
    private readonly Routes routes;
    private readonly string host;

    /// <param name="shelf">The files.</param>
    /// <param name="port">0 for any that is free.</param>
    /// <exception cref="DiagnosticException">The port cannot be used.</exception>
    public Server(Shelf shelf, int port)
    {
        (listener, host) = Listen(port, attempts: port == 0 ? 5 : 1);
        routes = new Routes(shelf);
        _ = Task.Run(Accept);
    }

    /// <summary>The token is a part of every path. A cookie would go to all other ports of this computer too.</summary>
    public string Address => $"http://{host}{prefix}";

    public void Dispose()
    {
        listener.Close();
        routes.Dispose();
    }

    private static (HttpListener, string Host) Listen(int port, int attempts)
    {
        string host = $"127.0.0.1:{Prose.Count(port == 0 ? FreePort() : port)}";
        var listener = new HttpListener { Prefixes = { $"http://{host}/" }, IgnoreWriteExceptions = true };
        try
        {
            listener.Start();
            return (listener, host);
        }
        catch (HttpListenerException failure)
        {
            return attempts > 1
                ? Listen(port, attempts - 1)
                : throw new DiagnosticException(
                    "usage",
                    null,
                    $"The workbench cannot listen at {host}: {failure.Message.TrimEnd('.')}.",
                    "Choose another --port, or leave it out."
                );
        }
    }

    private static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    private static bool IsGone(Exception failure) => failure is HttpListenerException or IOException or InvalidOperationException;

    private static async Task Send(Reply reply, HttpListenerResponse response)
    {
        response.StatusCode = (int)reply.Status;
        response.ContentType = reply.Type;
        response.ContentLength64 = reply.Body.Length;
        response.Headers["Content-Security-Policy"] = Policy;
        response.Headers["X-Content-Type-Options"] = "nosniff";
        response.Headers["Referrer-Policy"] = "same-origin";
        response.Headers["Cache-Control"] = "no-store";
        if (reply.FileName is { } name)
            response.Headers["Content-Disposition"] = $"attachment; filename*=UTF-8''{Uri.EscapeDataString(name)}";
        await response.OutputStream.WriteAsync(reply.Body);
        response.Close();
    }

    private async Task Accept()
    {
        while (listener.IsListening)
        {
            try
            {
                HttpListenerContext context = await listener.GetContextAsync();

                // A solve may hold its thread for minutes, and the request that cancels it must not wait for one.
                _ = Task.Factory.StartNew(() => Serve(context), TaskCreationOptions.LongRunning);
            }
            catch (Exception failure) when (IsGone(failure))
            {
                // One connection broke, or the listener was closed.
            }
        }
    }

    private async Task Serve(HttpListenerContext context)
    {
        try
        {
            HttpListenerRequest request = context.Request;
            Reply reply = Refusal(request) ?? routes.Answer(request.Url!.AbsolutePath[prefix.Length..], request);
            await Send(reply, context.Response);
        }
        catch (Exception failure) when (IsGone(failure))
        {
            context.Response.Abort();
        }
    }

    private Reply? Refusal(HttpListenerRequest request)
    {
        bool isOwn =
            IPAddress.IsLoopback(request.RemoteEndPoint.Address)
            && request.Headers["Host"] == host
            && (request.Headers["Origin"] is not { } origin || origin == $"http://{host}");
        if (!isOwn)
            return Reply.Refusal(HttpStatusCode.Forbidden, "The workbench answers only its own page, on this computer.");

        string path = request.Url?.AbsolutePath ?? "";
        byte[] given = Encoding.UTF8.GetBytes(path[..Math.Min(path.Length, prefix.Length)]);
        return CryptographicOperations.FixedTimeEquals(given, Encoding.UTF8.GetBytes(prefix))
            ? null
            : Reply.Refusal(HttpStatusCode.Forbidden, "Open the whole address that 'retort serve' printed. It is new each time.");
    }
}
