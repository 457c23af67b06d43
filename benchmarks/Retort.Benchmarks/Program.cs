using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Retort.Benchmarks;

if (args is ["pinene"])
{
    PineneFit.Run();
    return;
}

// In process, so that the run needs no second restore and build.
Job job = Job.Default.WithWarmupCount(4).WithIterationCount(6).WithToolchain(InProcessEmitToolchain.Instance);
BenchmarkSwitcher
    .FromAssembly(typeof(Program).Assembly)
    .Run(args.Length > 0 ? args : ["--filter", "*"], DefaultConfig.Instance.AddJob(job));
