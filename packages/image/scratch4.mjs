import { renderPixels, createImage, stitch, stitchParallel, TerminalScreen, resizeImage, loadImage, encodeGif } from '@tercet/image';
const mandel=(x,y,_,{width,height})=>{const cr=(x-width/2)/300-0.5,ci=(y-height/2)/300;let r=0,i=0,n=0;for(;n<256&&r*r+i*i<4;n++){const t=r*r-i*i+cr;i=2*r*i+ci;r=t}return [n/256,n/64,n/16]};
const im=createImage(1280,720), med=a=>a.sort((a,b)=>a-b)[a.length>>1].toFixed(1);
const race=async(o,n=9)=>{const T={};for(let k=0;k<n+2;k++)for(const [name,f] of Object.entries(o)){const t=performance.now();await f(k);if(k>1)(T[name]??=[]).push(performance.now()-t)}console.log(Object.entries(T).map(([k,v])=>`${k} ${med(v)} (min ${v[0].toFixed(1)})`).join(' | '))};
const plain=()=>{const d=new Uint8ClampedArray(im.data.buffer),s={width:1280,height:720};for(let y=0,a=0;y<720;y++)for(let x=0;x<1280;x++){const c=mandel(x,y,0,s);d[a++]=c[0]*255;d[a++]=c[1]*255;d[a++]=c[2]*255;d[a++]=255}};
await race({plain,one:()=>renderPixels(im,mandel,{workers:1}),two:()=>renderPixels(im,mandel,{workers:2})});
if(process.argv[2]){
const big=createImage(4096,4096,{fill:[1,0,0,.7]}),small=createImage(2048,2048,{fill:[0,1,0,.5]});
const sh=i=>{const data=new Uint8Array(new SharedArrayBuffer(i.data.length));data.set(i.data);return{...i,data}},B=sh(big),S=sh(small);
await race({stitch:()=>stitch(big,small),par:()=>stitchParallel(big,small),shared:()=>stitchParallel(B,S)},5);
const src=await loadImage('/work/shared/corpus/obj/spider/drkwood2.jpg'),fr=[resizeImage(src,200,100),resizeImage(im,200,100)],sc=new TerminalScreen();
await race({term:k=>sc.update(fr[k&1])},41);}
